import type { AgentId, TicketId, TicketNumber } from "../ids.ts";
import type { Instant } from "../instant.ts";
import { foldCaseAndAccents, searchTerms } from "../search-words.ts";
import { PRIORITIES, type Priority, type TicketListing } from "./ticket.ts";
import { type Status, STATUSES } from "./workflow.ts";

/**
 * Filters combine with AND. A list matches any of its members; a `false` flag is the opposite
 * filter.
 */
export interface TicketFilter {
  readonly q?: string;
  readonly statuses?: readonly Status[];
  readonly priorities?: readonly Priority[];
  readonly tags?: readonly string[];
  /** Part of the agent's name. */
  readonly assignee?: string;
  readonly assigneeId?: AgentId;
  readonly unassigned?: boolean;
  readonly overdue?: boolean;
  readonly requesterEmail?: string;
  readonly number?: TicketNumber;
  readonly externalId?: string;
  readonly createdFrom?: Instant;
  readonly createdTo?: Instant;
}

export const SORT_FIELDS = [
  "CreatedAt",
  "UpdatedAt",
  "DueAt",
  "Priority",
  "Status",
  "Title",
] as const;
export type SortField = typeof SORT_FIELDS[number];

export const SORT_DIRECTIONS = ["Desc", "Asc"] as const;
export type SortDirection = typeof SORT_DIRECTIONS[number];

/** Only a missing due date is `null`, and it sorts last in both directions. */
export type SortKey = string | number | null;

/** A place in a sorted list. Ties break by id. */
export type SortPosition = readonly [key: SortKey, id: TicketId];

const SORT_KEYS: Record<SortField, (ticket: TicketListing) => SortKey> = {
  CreatedAt: (ticket) => ticket.createdAt,
  UpdatedAt: (ticket) => ticket.updatedAt,
  DueAt: (ticket) => ticket.dueAt,
  Priority: (ticket) => PRIORITIES.indexOf(ticket.priority),
  Status: (ticket) => STATUSES.indexOf(ticket.status),
  Title: (ticket) => foldCaseAndAccents(ticket.title),
};

export function sortPosition(ticket: TicketListing, field: SortField): SortPosition {
  return [SORT_KEYS[field](ticket), ticket.id];
}

/** What a `q` asks for: `#42` is a number, all else is terms. No terms match nothing. */
export function readQuery(q: string): { number: TicketNumber } | { terms: string[] } {
  const digits = /^#(\d{1,15})$/.exec(q.trim())?.[1];
  return digits ? { number: Number(digits) as TicketNumber } : { terms: searchTerms(q) };
}
