import { describeFile, type GivenFile } from "../../domain/attachments/attachment.ts";
import type { StoredFile } from "../../domain/attachments/stored-file.ts";
import type { Result } from "../../domain/result.ts";
import type { Context } from "../context.ts";
import type { Committed } from "../unit-of-work.ts";
import { storeFile } from "./store-file.ts";

export async function uploadAttachment(
  context: Context,
  file: GivenFile,
): Promise<Result<Committed<StoredFile>>> {
  return storeFile(context, await describeFile(file), file.bytes);
}
