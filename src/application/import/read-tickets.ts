import { digest } from "../../domain/digest.ts";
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
  /** Lets a later run know a row that has no id. */
  readonly importKey: string | null;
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
  const copies = new Map<string, number>();

  for await (const batch of dataRows(file, layout)) {
    if (!batch.ok) return yield batch;
    for (const { number, cells } of batch.value) {
      const row = new RowFields(cells, layout, readDate);
      const ticket = readTicket(row, vocabulary);
      const ownId = TicketId.parse(row.line("edgedeskId") ?? "");
      const id = ticket.externalId ?? ownId;
      const key = shortDigest(id ?? identifyingText(row));

      let importKey: string | null = ticket.externalId ? null : ownId ?? null;
      if (id === undefined) {
        // Equal rows are separate tickets, so each copy has a key of its own.
        copies.set(key, (copies.get(key) ?? 0) + 1);
        importKey = `${key}.${copies.get(key)}`;
      } else if (firstRowWithId.has(key)) {
        row.errors.set(
          "externalId",
          `${quote(id)} is also the id of row ${firstRowWithId.get(key)}.`,
        );
      } else firstRowWithId.set(key, number);

      yield ok({ number, ticket, importKey, errors: row.errors, changes: row.changes });
    }
  }
}

/**
 * The cells as written, so that options do not change it. Stored keys depend on this staying as it
 * is.
 */
function identifyingText(row: RowFields): string {
  const fields = ["title", "description", "requesterName", "requesterEmail", "createdAt"] as const;
  return JSON.stringify(
    fields.map((field) => row.all(field).join(" ").replace(/\s+/g, " ").trim()),
  );
}

function shortDigest(text: string): string {
  return BigInt(`0x${digest(text).slice(0, 32)}`).toString(36);
}
