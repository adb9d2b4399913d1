import type { RecordKind, Records } from "../../domain/records.ts";
import type { Result } from "../../domain/result.ts";
import type { Context } from "../context.ts";
import type { Committed } from "../unit-of-work.ts";
import { getRecord } from "./get-record.ts";
import { saveRecord } from "./save-record.ts";

export async function updateRecord<Kind extends RecordKind>(
  context: Context,
  kind: Kind,
  id: Records[Kind]["id"],
  edit: (record: Records[Kind]) => Result<Records[Kind]>,
): Promise<Result<Committed<Records[Kind]>>> {
  const record = await getRecord(context, kind, id);
  return record.ok ? saveRecord(context, kind, edit(record.value)) : record;
}
