import { type SQL, sql } from "drizzle-orm";
import type { SQLiteColumn } from "drizzle-orm/sqlite-core";
import type { TicketSearch } from "../../../application/ports/store.ts";
import type { SortField, TicketFilter } from "../../../domain/tickets/ticket-search.ts";
import { tickets } from "../schema.ts";
import { isAllOpen, isOpenOnly } from "./conditions.ts";

// A remote database has no statistics to plan with, so each search names the index that it reads.

export const SORT_COLUMNS: Record<SortField, SQLiteColumn> = {
  CreatedAt: tickets.createdAt,
  UpdatedAt: tickets.updatedAt,
  DueAt: tickets.dueAt,
  Priority: tickets.priority,
  Status: tickets.status,
  Title: tickets.titleKey,
  Number: tickets.number,
  AwaitingReplySince: tickets.awaitingReplySince,
  SlaDueAt: tickets.slaDueAt,
};

/** In these sorts the open tickets that matter stand together, and have no index of their own. */
const OPEN_FIRST: readonly SortField[] = ["Status", "AwaitingReplySince"];
const QUICK_OFFSET = 1000;

export const BY_NUMBER: SQL = sql`${tickets} not indexed`;

/** The way to the tickets of a filter that leaves few of them, which can then be sorted. */
export function narrowSource(filter: TicketFilter): SQL | undefined {
  if (filter.number) return BY_NUMBER;
  if (filter.externalId) return indexedBy("tickets_by_external_id");
  if (filter.requesterEmail) return indexedBy("tickets_by_requester");
  if (filter.assigneeId || filter.assignee) return indexedBy("tickets_by_assignee");
  if (filter.resolvedFrom) return indexedBy("tickets_by_resolved_at");
}

/** The way to the tickets in sorted order, where reading stops as soon as a page is full. */
export function sortedSource(filter: TicketFilter, sortField: SortField): SQL {
  if (sortField === "Number") return BY_NUMBER;
  const open = isOpenOnly(filter) && !OPEN_FIRST.includes(sortField) ? "open_" : "";
  return indexedBy(`${open}tickets_by_${SORT_COLUMNS[sortField].name}`);
}

/** Whether an index leads straight to the page, and a counter or a key to the total. */
export function isQuick({ filter, sortField, offset }: TicketSearch): boolean {
  const { number, externalId, statuses, ...others } = filter;
  if (Object.values(others).some((value) => value !== undefined) || offset > QUICK_OFFSET) {
    return false;
  }
  if (number || externalId || !statuses) return true;
  return sortField !== "Number" && sortField !== "AwaitingReplySince" && isAllOpen(statuses);
}

export function indexedBy(index: string): SQL {
  return sql`${tickets} indexed by ${sql.identifier(index)}`;
}
