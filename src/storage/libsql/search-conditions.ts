import { and, eq, gte, inArray, isNotNull, isNull, lt, not, type SQL, sql } from "drizzle-orm";
import type { Instant } from "../../domain/instant.ts";
import { foldCase } from "../../domain/text.ts";
import { readQuery, type TicketFilter } from "../../domain/tickets/ticket-search.ts";
import { isOpen, OPEN_STATUSES } from "../../domain/tickets/workflow.ts";
import { agents, tickets, ticketSearch } from "./schema.ts";
import { matchExpression } from "./search-index.ts";

/** 4 is the rank of Resolved. The planner takes an open_tickets_* index only for this literal. */
export const IS_OPEN: SQL = sql`${tickets.status} < 4`;

export function isOpenOnly({ statuses, overdue }: TicketFilter): boolean {
  return overdue === true || statuses?.every(isOpen) === true;
}

/** The whole filter. */
export function filterCondition(filter: TicketFilter, now: Instant): SQL | undefined {
  const hits = searchHits(filter);
  return and(hits && sql`${tickets.number} in (${hits})`, columnCondition(filter, now));
}

/** The numbers of the tickets that have the filter's words and tags, if it names any. */
export function searchHits(filter: TicketFilter): SQL | undefined {
  return given(
    matchExpression(filter),
    (match) => sql`select rowid from ${ticketSearch}(${match})`,
  );
}

/** The filter apart from its `searchHits`. */
export function columnCondition(filter: TicketFilter, now: Instant): SQL | undefined {
  const overdue = sql`(${IS_OPEN} and ${isNotNull(tickets.dueAt)} and ${lt(tickets.dueAt, now)})`;
  // "Open" alone is answered by an index without a look at the row. An agent's index wants the
  // list.
  const saysOnlyOpen = new Set(filter.statuses).size === OPEN_STATUSES.length &&
    filter.statuses?.every(isOpen) &&
    !filter.assigneeId && !filter.assignee;
  return and(
    isOpenOnly(filter) ? IS_OPEN : undefined,
    given(filter.q, wordlessQuery),
    given(
      saysOnlyOpen ? undefined : filter.statuses,
      (statuses) => inArray(tickets.status, [...statuses]),
    ),
    given(filter.priorities, (priorities) => inArray(tickets.priority, [...priorities])),
    given(filter.assignee, assigneeNameHolds),
    given(filter.assigneeId, (id) => eq(tickets.assigneeId, id)),
    given(filter.unassigned, (wanted) => (wanted ? isNull : isNotNull)(tickets.assigneeId)),
    given(filter.overdue, (wanted) => wanted ? overdue : not(overdue)),
    given(filter.requesterEmail, (email) => eq(tickets.requesterEmailKey, foldCase(email))),
    given(filter.number, (number) => eq(tickets.number, number)),
    given(filter.externalId, (externalId) => eq(tickets.externalId, externalId)),
    given(filter.createdFrom, (from) => gte(tickets.createdAt, from)),
    given(filter.createdTo, (to) => lt(tickets.createdAt, to)),
  );
}

function given<Value>(
  value: Value | undefined,
  condition: (value: Value) => SQL | undefined,
): SQL | undefined {
  return value === undefined ? undefined : condition(value);
}

function wordlessQuery(q: string): SQL | undefined {
  const query = readQuery(q);
  if ("number" in query) return eq(tickets.number, query.number);
  // Not a plain false: SQLite would drop the other conditions, and then refuse a partial index.
  return query.terms.length === 0 ? sql`${tickets.number} = 0` : undefined;
}

function assigneeNameHolds(part: string): SQL {
  const named = sql`instr(${agents.nameKey}, ${foldCase(part)}) > 0`;
  const ids = sql`select ${agents.id} from ${agents} where ${named}`;
  return sql`${isNotNull(tickets.assigneeId)} and ${tickets.assigneeId} in (${ids})`;
}
