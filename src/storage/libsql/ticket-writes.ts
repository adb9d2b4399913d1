import { eq, exists, sql } from "drizzle-orm";
import { type AddedTicket, externalIdTaken } from "../../application/ports/writes.ts";
import type { TicketId } from "../../domain/ids.ts";
import type { Origin } from "../../domain/tickets/historic-ticket.ts";
import type { Comment, Ticket } from "../../domain/tickets/ticket.ts";
import { comments, events, tickets } from "./schema.ts";
import {
  indexComments,
  indexTicket,
  reindexDetails,
  unindexTicket,
} from "./search/index-writes.ts";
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

export function addTicket(ticket: AddedTicket, origin: Origin): Step[] {
  const { id, number, createdAt, externalId } = ticket;
  const fixed = { id, number, createdAt, externalId, ...origin };
  return [
    ...externalId === null
      ? []
      : [{ ...refuseIfHeld({ externalId }), refusal: externalIdTaken(externalId) }],
    insertTicket({ ...fixed, ...stateColumns(ticket), ...detailColumns(ticket) }),
    ...ticket.comments.map((comment) => insertComment({ ticketId: id, ...comment })),
    ...indexTicket(ticket, ticket.comments),
  ];
}

export function updateTicket(ticket: Ticket, edited: boolean): Step[] {
  const columns = { ...stateColumns(ticket), ...edited && detailColumns(ticket) };
  return [
    requireVersion(tickets, ticket.id, ticket.version - 1),
    statement(db.update(tickets).set(columns).where(eq(tickets.id, ticket.id))),
    ...edited ? reindexDetails(ticket) : [],
  ];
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
    ...unindexTicket(id),
    statement(db.delete(comments).where(eq(comments.ticketId, id))),
    statement(db.delete(tickets).where(eq(tickets.id, id))),
  ];
}

export function addComment(ticketId: TicketId, comment: Comment): Step[] {
  return [
    insertComment({ ticketId, ...comment }),
    ...indexComments(ticketId, [comment]),
  ];
}
