import type { ImportField } from "../../domain/import-options.ts";
import type { TicketFile } from "../ports/store.ts";
import type { KnownRow } from "./match-rows.ts";
import type { RowTicket } from "./row-ticket.ts";

/** The columns that each value comes from. */
const SOURCES: Record<Exclude<keyof RowTicket, "title">, readonly ImportField[]> = {
  description: ["description"],
  status: ["status"],
  priority: ["priority"],
  tags: ["tags"],
  requester: ["requesterName", "requesterEmail"],
  assigneeName: ["assignee"],
  externalId: ["externalId"],
  createdAt: ["createdAt"],
  updatedAt: ["updatedAt", "createdAt", "resolvedAt", "closedAt"],
  dueAt: ["dueAt"],
  resolvedAt: ["resolvedAt", "closedAt", "updatedAt", "createdAt"],
  comments: ["comment", "publicComment", "commentsJson"],
};

/**
 * What a ticket is to become. Its own row says all there is to say, however it is read now. Another
 * file with fewer columns must not wipe out what it has no column for.
 */
export function correctedValues(
  row: KnownRow,
  { ticket, comments, origin }: TicketFile,
  fields: ReadonlySet<ImportField | undefined>,
): RowTicket {
  if (origin.rowKey === row.rowKey) return row.ticket;

  const stored: RowTicket = { ...ticket, comments, assigneeName: ticket.assignee?.name ?? null };
  const kept = (Object.keys(SOURCES) as (keyof typeof SOURCES)[])
    .filter((name) => !SOURCES[name].some((field) => fields.has(field)))
    // A title that stood in for the description goes on doing so.
    .filter((name) => name !== "description" || ticket.description !== ticket.title);
  return { ...row.ticket, ...Object.fromEntries(kept.map((name) => [name, stored[name]])) };
}
