import { eq, exists, type SQL, sql, type SQLWrapper } from "drizzle-orm";
import { type AddedTicket, externalIdTaken } from "../../application/ports/writes.ts";
import type { TicketId, TicketNumber } from "../../domain/ids.ts";
import { searchDocument } from "../../domain/search-words.ts";
import type { Origin } from "../../domain/tickets/historic-ticket.ts";
import type { Comment, Ticket } from "../../domain/tickets/ticket.ts";
import { comments, events, tickets, ticketSearch } from "./schema.ts";
import { indexedDetails } from "./search-index.ts";
import { db, keptInsert, keptStatement, statement } from "./statements.ts";
import { refusal, requireVersion, type Step } from "./steps.ts";
import { detailColumns, stateColumns } from "./ticket-rows.ts";

const insertTicket = keptInsert(tickets, { id: tickets.id, number: tickets.number });
const insertComment = keptInsert(comments);
/** A step of its own, because a remote database does not say which constraint an insert broke. */
const refuseIfHeld = keptStatement<{ externalId: string }>(refusal(exists(
  db.select({ id: tickets.id }).from(tickets).where(
    eq(tickets.externalId, sql.placeholder("externalId")),
  ),
)));
const insertSearchEntry = keptStatement<{ id: TicketId; details: string; comments: string }>(
  db.insert(ticketSearch).values({
    rowid: numberOf(sql.placeholder("id")),
    details: sql.placeholder("details"),
    comments: sql.placeholder("comments"),
  }),
);
const extendSearchEntry = keptStatement<{ id: TicketId; words: string }>(
  db.update(ticketSearch)
    .set({ comments: sql`${ticketSearch.comments} || ${sql.placeholder("words")}` })
    .where(eq(ticketSearch.rowid, numberOf(sql.placeholder("id")))),
);

export function addTicket(ticket: AddedTicket, origin: Origin): Step[] {
  const { id, number, createdAt, externalId } = ticket;
  const fixed = { id, number, createdAt, externalId, ...origin };
  const commentWords = searchDocument(ticket.comments.map(({ content }) => content));
  return [
    ...externalId === null
      ? []
      : [{ ...refuseIfHeld({ externalId }), refusal: externalIdTaken(externalId) }],
    insertTicket({ ...fixed, ...stateColumns(ticket), ...detailColumns(ticket) }),
    ...ticket.comments.map((comment) => insertComment({ ticketId: id, ...comment })),
    // FTS5 writes out a segment before most other statements. Back to back, entries share one.
    {
      ...insertSearchEntry({ id, details: indexedDetails(ticket), comments: commentWords }),
      mayRunLast: true,
    },
  ];
}

export function updateTicket(ticket: Ticket, edited: boolean): Step[] {
  const columns = { ...stateColumns(ticket), ...edited && detailColumns(ticket) };
  const steps = [
    requireVersion(tickets, ticket.id, ticket.version - 1),
    statement(db.update(tickets).set(columns).where(eq(tickets.id, ticket.id))),
  ];
  if (!edited) return steps;

  const reindex = db.update(ticketSearch).set({ details: indexedDetails(ticket) })
    .where(eq(ticketSearch.rowid, numberOf(ticket.id)));
  return [...steps, statement(reindex)];
}

export function replaceTicket(ticket: Ticket, origin: Origin, replaces: number): Step[] {
  return [...removeTicket(ticket.id, replaces), ...addTicket(ticket, origin)];
}

export function eraseTicket({ id, version }: Ticket): Step[] {
  return [
    ...removeTicket(id, version),
    statement(db.delete(events).where(eq(events.ticketId, id))),
  ];
}

function removeTicket(id: TicketId, version: number): Step[] {
  return [
    requireVersion(tickets, id, version),
    statement(db.delete(ticketSearch).where(eq(ticketSearch.rowid, numberOf(id)))),
    statement(db.delete(comments).where(eq(comments.ticketId, id))),
    statement(db.delete(tickets).where(eq(tickets.id, id))),
  ];
}

export function addComment(ticketId: TicketId, comment: Comment): Step[] {
  return [
    insertComment({ ticketId, ...comment }),
    extendSearchEntry({ id: ticketId, words: searchDocument([comment.content]) }),
  ];
}

function numberOf(id: TicketId | SQLWrapper): SQL<TicketNumber> {
  return sql`(select ${tickets.number} from ${tickets} where ${tickets.id} = ${id})`;
}
