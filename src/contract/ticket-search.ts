import * as z from "zod";
import { AgentId, type TicketId, type TicketNumber } from "../domain/ids.ts";
import { isLongerThan, LIMITS } from "../domain/text.ts";
import { PRIORITIES } from "../domain/tickets/ticket.ts";
import {
  SORT_DIRECTIONS,
  SORT_FIELDS,
  type SortDirection,
  type SortField,
  type SortPosition,
} from "../domain/tickets/ticket-search.ts";
import { STATUSES } from "../domain/tickets/workflow.ts";
import { cursorField, encodeCursor } from "./cursors.ts";
import { choice, id, instant, line, object, tag, text, wheneverObject } from "./fields.ts";
import { pageSize, queryFlag, repeated, single, singleOr, wholeNumber } from "./query-fields.ts";
import { count } from "./resources.ts";
import { ticketListingResource } from "./tickets.ts";

const MAX_QUERY_LENGTH = 200;
const PLUS_HINT = " In a URL, write + as %2B.";
const MAX_PAGE = 1_000_000_000;

export const ticketFilterFields = {
  q: single(text("Query", MAX_QUERY_LENGTH))
    .describe("Words that each start some word of the ticket or its comments; or `#42`."),
  statuses: repeated(choice("Status", STATUSES)),
  priorities: repeated(choice("Priority", PRIORITIES)),
  tags: repeated(tag(), tagsIn),
  assignee: single(line("Assignee", LIMITS.name)).describe("Part of the agent's name."),
  assigneeId: single(id("Assignee id", AgentId)),
  unassigned: single(queryFlag()),
  overdue: single(queryFlag()),
  requesterEmail: single(line("Requester email", LIMITS.email)),
  number: single(wholeNumber(1, Number.MAX_SAFE_INTEGER).transform((n) => n as TicketNumber)),
  externalId: single(line("External id", LIMITS.externalId)),
  createdFrom: single(instant("Created from", PLUS_HINT)).describe("Inclusive."),
  createdTo: single(instant("Created to", PLUS_HINT)).describe("Exclusive."),
};

const ticketCursor = z.object({
  sort: z.string(),
  position: z.tuple([z.union([z.string(), z.int(), z.null()]), z.custom<TicketId>(isText)]),
});

export const searchTicketsQuery = object({
  ...ticketFilterFields,
  sortField: singleOr(choice("Sort field", SORT_FIELDS), "CreatedAt"),
  sortDirection: singleOr(choice("Sort direction", SORT_DIRECTIONS), "Desc"),
  page: single(wholeNumber(1, MAX_PAGE)),
  pageSize,
  cursor: cursorField("tickets", ticketCursor),
  count: singleOr(queryFlag(), true).describe(
    "`false` leaves the totals `null` and skips their cost.",
  ),
}).refine(({ page, cursor }) => page === undefined || cursor === undefined, {
  error: "Give either page or cursor, not both.",
  path: ["cursor"],
  when: wheneverObject,
}).refine((query) => !query.cursor?.sort || query.cursor.sort === sortName(query), {
  error: "Belongs to another sort. Keep sortField and sortDirection the same while paging.",
  path: ["cursor"],
  when: ({ issues }) => !issues.some(({ path }) => /^sort/.test(String(path?.[0]))),
}).transform(({ sortField, sortDirection, page, pageSize, cursor, count, ...filter }) => ({
  filter,
  sortField,
  sortDirection,
  page: cursor ? null : page ?? 1,
  pageSize,
  cursor: cursor?.position,
  count,
})).meta({ typeName: "TicketQuery" });

export const ticketPageResource = z.object({
  items: z.array(ticketListingResource).readonly(),
  nextCursor: z.string().nullable(),
  page: z.int().min(1).nullable().describe("`null` when asked by cursor."),
  pageSize: z.int().min(1),
  totalCount: count.nullable(),
  totalPages: count.nullable(),
  hasPreviousPage: z.boolean(),
  hasNextPage: z.boolean(),
}).meta({ id: "TicketPage" });

interface Sort {
  readonly sortField: SortField;
  readonly sortDirection: SortDirection;
}

export function ticketCursorAt(sort: Sort, position: SortPosition): string {
  return encodeCursor("tickets", { sort: sortName(sort), position });
}

function sortName({ sortField, sortDirection }: Sort): string {
  return `${sortField} ${sortDirection}`;
}

/** A tag may itself hold a comma, so the unsplit value is looked for too. */
function tagsIn(value: string): string[] {
  const couldBeOneTag = value.includes(",") && !isLongerThan(value, LIMITS.tag);
  return [...value.split(","), ...couldBeOneTag ? [value] : []];
}

function isText(value: unknown): boolean {
  return typeof value === "string";
}
