import { shortDigest } from "../../domain/digest.ts";
import { TicketId } from "../../domain/ids.ts";
import type { ImportOptions } from "../../domain/import-options.ts";
import { ok, type Result } from "../../domain/result.ts";
import type { CsvFile, Unreadable } from "../ports/csv.ts";
import { dataRows } from "./data-rows.ts";
import { dateReader } from "./dates.ts";
import type { Layout } from "./layout.ts";
import { quote } from "./names.ts";
import { RowFields } from "./row-fields.ts";
import { readTicket, type RowTicket, vocabularyOf } from "./row-ticket.ts";

export interface ReadRow extends Pick<RowFields, "errors" | "changes"> {
  readonly number: number;
  readonly ticket: RowTicket;
  readonly cells: readonly string[];
  /** Its id in the Edgedesk that exported it. */
  readonly ownId?: TicketId;
}

export type ReadRows = AsyncGenerator<Result<ReadRow, Unreadable>>;

export async function* readTickets(
  file: CsvFile,
  layout: Layout,
  options: ImportOptions,
): ReadRows {
  const readDate = dateReader(options.timeZone, options.dateOrder);
  const vocabulary = vocabularyOf(layout.desk, options);
  // Keyed by digests, because a cell's own text would keep its whole chunk of the file in memory.
  const firstRowWithId = new Map<string, number>();

  for await (const batch of dataRows(file, layout)) {
    if (!batch.ok) return yield batch;
    for (const { number, cells } of batch.value) {
      const row = new RowFields(cells, layout, readDate);
      const ticket = readTicket(row, vocabulary);
      const ownId = TicketId.parse(row.line("edgedeskId") ?? "");
      const id = ticket.externalId ?? ownId;
      if (id !== undefined) {
        const key = shortDigest(id);
        const first = firstRowWithId.get(key);
        if (first === undefined) firstRowWithId.set(key, number);
        else row.errors.set("externalId", `${quote(id)} is also the id of row ${first}.`);
      }
      yield ok({ number, ticket, cells, ownId, errors: row.errors, changes: row.changes });
    }
  }
}
