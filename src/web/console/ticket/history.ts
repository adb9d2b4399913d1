import type { Client, Comment, Ticket, TicketEvent, TicketId } from "../../../client/index.ts";
import { LARGEST_PAGE, need, needAll } from "../../need.ts";
import { PageError } from "../../page-error.ts";

/** Each costs two calls. The timeline links to any beyond these. */
const MAX_MERGED = 10;

export const LATEST_EVENTS = { ...LARGEST_PAGE, sortDirection: "Desc" } as const;

/** A ticket and what is shown of its past: all of it, or the latest part. */
export interface History {
  readonly ticket: Ticket;
  readonly comments: readonly Comment[];
  readonly events: readonly TicketEvent[];
  readonly isWhole: boolean;
  /** The tickets that were merged into it, as far as the events that were read tell. */
  readonly mergedIds: readonly TicketId[];
}

/** Two calls side by side, however long the ticket is, unless the `whole` of it is asked for. */
export async function readHistory(desk: Client, id: TicketId, whole: boolean): Promise<History> {
  if (whole) {
    const ticket = await need(desk.tickets.get(id));
    // After the ticket, so that it counts no message which the page lacks.
    const [comments, events] = await Promise.all([
      needAll(desk.comments.walk(id, LARGEST_PAGE)),
      needAll(desk.auditEvents.walk(id, LARGEST_PAGE)),
    ]);
    return { ticket, comments, events, isWhole: true, mergedIds: mergedIn(events) };
  }

  const [ticket, { items, nextCursor }] = await Promise.all([
    need(desk.tickets.get(id)),
    need(desk.auditEvents.list(id, LATEST_EVENTS)),
  ]);
  const [{ comments, commentCount }, events] = [ticket, items.toReversed()];
  const since = commentCount > comments.length ? comments[0]?.createdAt : undefined;
  return {
    ticket,
    comments,
    events: events.filter(({ occurredAt }) => !since || occurredAt >= since),
    isWhole: !nextCursor && !since,
    mergedIds: mergedIn(events),
  };
}

/** The histories of these merged tickets, and of those that were merged into them in turn. */
export async function readMerged(
  desk: Client,
  ids: readonly TicketId[],
  whole: boolean,
  room: number = MAX_MERGED,
): Promise<History[]> {
  const some = ids.slice(0, room);
  if (some.length === 0) return [];
  const found = await Promise.all(some.map((id) =>
    readHistory(desk, id, whole).catch((error) => {
      // It may have been erased since.
      if (error instanceof PageError && error.trouble.status === 404) return [];
      throw error;
    })
  ));
  const histories = found.flat();
  const further = histories.flatMap(({ mergedIds }) => mergedIds);
  return [...histories, ...await readMerged(desk, further, whole, room - some.length)];
}

function mergedIn(events: readonly TicketEvent[]): TicketId[] {
  return events.flatMap(({ eventType, payload, ticketId }) =>
    eventType === "ticket.merged" && payload.intoTicketId === ticketId ? [payload.fromTicketId] : []
  );
}
