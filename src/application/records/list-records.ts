import { positionOf, type RecordKind, type Records } from "../../domain/records.ts";
import { ok, type Result } from "../../domain/result.ts";
import { type Page, pageOf, type PageRequest, rangeOf } from "../page.ts";
import type { RecordStore } from "../ports/store.ts";

export async function listRecords<Kind extends RecordKind>(
  { store }: { store: RecordStore },
  kind: Kind,
  request: PageRequest<string>,
): Promise<Result<Page<Records[Kind], string>>> {
  const records = await store[kind].list(rangeOf(request));
  return ok(pageOf(records, request, (last) => positionOf(kind, last)));
}
