import type { TicketId } from "../../../client/index.ts";
import { PageError } from "../../page-error.ts";
import { tagText } from "../tag-text.ts";
import { type View, viewNamed } from "./built-in-views.ts";
import { LISTS } from "./parameters.ts";

/** All that the queue shows follows from its address: a view, and parameters of `GET /tickets`. */
export type QueueState = Readonly<Record<string, string | undefined>>;

export type ReadState = QueueState & { readonly view: View };

const NO_FILTERS = ["view", "saved", "sortField", "sortDirection", "page", "pageSize"];
const NAMES_A_TICKET = /#\d|^\s*(\w+-)?\d+\s*$/;

export function queueLink(state: QueueState): string {
  return `/?${queryString(state)}`;
}

/** Each ticket's page, which thereby knows the way back, and the way on: to `then`, if that stays. */
export function rowLinks(rows: readonly { id: TicketId }[], state: QueueState): string[] {
  const list = encodeURIComponent(queryString(state));
  return rows.map(({ id }, index) => {
    const then = rows[index + 1]?.id;
    return `/tickets/${id}?list=${list}&at=${index}${then ? `&then=${then}` : ""}`;
  });
}

function queryString(state: QueueState): string {
  const given = Object.entries(state).flatMap(([name, value]) => value ? [[name, value]] : []);
  return new URLSearchParams(given).toString();
}

export function tagLink(tag: string): string {
  return `/?view=all&tags=${encodeURIComponent(tagText(tag))}`;
}

export function readQueueState(query: Record<string, string[]>): ReadState {
  const state: Record<string, string> = {};
  for (const [name, given] of Object.entries(query)) {
    const values = given.filter(Boolean);
    if (
      values.length > 1 && (!LISTS.includes(name) || values.some((value) => value.includes(",")))
    ) {
      const detail = `The queue cannot combine these values of ${name}. Give it once.`;
      throw new PageError({ status: 400, title: "Bad request", detail });
    }
    if (values.length > 0) state[name] = values.join();
  }
  const view = viewNamed(state.view);
  // A number or an id means that very ticket, and a filter without a view all that it matches.
  const isAnywhere = namesATicket(state) || state.saved !== undefined ||
    (!state.view && filtersIn(state).length > 0);
  return { ...state, view: isAnywhere || reachesPast(view, state) ? "all" : view };
}

export function namesATicket({ search, q }: QueueState): boolean {
  return NAMES_A_TICKET.test(search ?? q ?? "");
}

/** The address asks for tickets that the view leaves out. */
function reachesPast(
  view: View,
  { statuses = "", overdue, unassigned, assigneeId, awaitingReply }: QueueState,
): boolean {
  return (view !== "spam" && /resolved|closed/i.test(statuses)) ||
    (view === "needs-reply" && awaitingReply !== undefined) ||
    (view === "overdue" && overdue !== undefined) ||
    (view === "unassigned" && unassigned !== undefined) ||
    (view === "mine" && assigneeId !== undefined);
}

export function filtersIn(state: QueueState): string[] {
  return Object.keys(state).filter((name) => !NO_FILTERS.includes(name));
}
