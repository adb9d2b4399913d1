import { type SQL, sql } from "drizzle-orm";
import type { SQLiteColumn } from "drizzle-orm/sqlite-core";
import {
  readQuery,
  type SortField,
  type TicketFilter,
} from "../../domain/tickets/ticket-search.ts";
import { tickets } from "./schema.ts";
import { isOpenOnly } from "./search-conditions.ts";

// A remote database has no statistics to plan with, so each search names the index that it reads.

export const SORT_COLUMNS: Record<SortField, SQLiteColumn> = {
  CreatedAt: tickets.createdAt,
  UpdatedAt: tickets.updatedAt,
  DueAt: tickets.dueAt,
  Priority: tickets.priority,
  Status: tickets.status,
  Title: tickets.titleKey,
};

export const BY_NUMBER: SQL = sql`${tickets} not indexed`;

/** The way to the tickets of a filter that leaves few of them, which can then be sorted. */
export function narrowSource(filter: TicketFilter): SQL | undefined {
  if (filter.number || "number" in readQuery(filter.q ?? "")) return BY_NUMBER;
  if (filter.externalId) return indexedBy("tickets_by_external_id");
  if (filter.requesterEmail) return indexedBy("tickets_by_requester");
  if (filter.assigneeId || filter.assignee) return indexedBy("tickets_by_assignee");
}

/** The way to the tickets in sorted order, where reading stops as soon as a page is full. */
export function sortedSource(filter: TicketFilter, sortField: SortField): SQL {
  const open = isOpenOnly(filter) && sortField !== "Status" ? "open_" : "";
  return indexedBy(`${open}tickets_by_${SORT_COLUMNS[sortField].name}`);
}

function indexedBy(index: string): SQL {
  return sql`${tickets} indexed by ${sql.identifier(index)}`;
}
