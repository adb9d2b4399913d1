import { ok, type Result } from "../../domain/result.ts";
import type { TicketListing } from "../../domain/tickets/ticket.ts";
import {
  type SortDirection,
  type SortField,
  type SortPosition,
  sortPosition,
  type TicketFilter,
} from "../../domain/tickets/ticket-search.ts";
import type { Context } from "../context.ts";
import { type Page, pageOf, type PageRequest, rangeOf } from "../page.ts";

export interface SearchTickets extends PageRequest<SortPosition> {
  readonly filter: TicketFilter;
  readonly sortField: SortField;
  readonly sortDirection: SortDirection;
  /** From 1, or `null` when the cursor says where to start. */
  readonly page: number | null;
  readonly count: boolean;
}

export interface TicketPage extends Page<TicketListing, SortPosition> {
  readonly totalCount: number | null;
}

export async function searchTickets(
  { store, now }: Context,
  request: SearchTickets,
): Promise<Result<TicketPage>> {
  const { filter, sortField, sortDirection, page, pageSize, count } = request;
  const { tickets, totalCount } = await store.tickets.search({
    filter,
    sortField,
    sortDirection,
    count,
    offset: ((page ?? 1) - 1) * pageSize,
    now: now(),
    ...rangeOf(request),
  });
  return ok({ totalCount, ...pageOf(tickets, request, (last) => sortPosition(last, sortField)) });
}
