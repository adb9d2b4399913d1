import { isGone, type StoredFile } from "../../domain/attachments/stored-file.ts";
import type { AttachmentId } from "../../domain/ids.ts";
import { fail, type Failed, ok, type Result } from "../../domain/result.ts";
import type { Context } from "../context.ts";
import { openFile } from "./read-file.ts";

export interface Download extends StoredFile {
  readonly bytes: ReadableStream<Uint8Array>;
}

/** Until it is claimed, only its owner sees it. */
export async function getAttachment(
  { store, caller, now }: Context,
  id: AttachmentId,
): Promise<Result<StoredFile>> {
  const file = await store.attachments.find({ id });
  const isVisible = file && !isGone(file, now()) &&
    (file.ticketId !== null || file.owner === caller?.id);
  return isVisible ? ok(file) : attachmentNotFound(id);
}

export async function downloadAttachment(
  context: Context,
  id: AttachmentId,
): Promise<Result<Download>> {
  const file = await getAttachment(context, id);
  return file.ok ? ok({ ...file.value, bytes: await openFile(context, file.value) }) : file;
}

export function attachmentNotFound(attachmentId: AttachmentId): Failed {
  return fail("attachment.not_found", "No attachment has this id.", { attachmentId });
}
