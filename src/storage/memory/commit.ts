import {
  type AddedEvent,
  type AddedTicket,
  conflict,
  externalIdTaken,
  type Receipt,
  type Write,
} from "../../application/ports/writes.ts";
import type { EventSequence, TicketId, TicketNumber } from "../../domain/ids.ts";
import { type Failed, ok, type Result } from "../../domain/result.ts";
import { detailDocuments } from "../../domain/search/documents.ts";
import { documentOf } from "../../domain/search/words.ts";
import type { Origin } from "../../domain/tickets/historic-ticket.ts";
import type { Comment, Ticket } from "../../domain/tickets/ticket.ts";
import { useIdempotencyKey } from "./idempotency.ts";
import { Journal } from "./journal.ts";
import { addRecord, removeRecord, updateRecord } from "./records.ts";
import type { Tables, Transaction } from "./tables.ts";

/** Runs without a pause, so no reader sees half of it. */
export function commit(tables: Tables, writes: readonly Write[]): Result<Receipt> {
  const transaction: Transaction = { ...tables, journal: new Journal(), numbers: new Map() };
  for (const write of writes) {
    const refusal = apply(transaction, write);
    if (refusal) {
      transaction.journal.rollBack();
      return refusal;
    }
  }
  const hasListeners = [...tables.records.webhooks.values()].some(({ paused }) => !paused);
  return ok({ numbers: transaction.numbers, hasListeners });
}

function apply(tx: Transaction, write: Write): Failed | undefined {
  switch (write.kind) {
    case "addTicket":
      return addTicket(tx, write.ticket, write.origin);
    case "updateTicket":
      return updateTicket(tx, write.ticket);
    case "replaceTicket":
      return removeTicket(tx, write.ticket.id, write.replaces) ??
        addTicket(tx, write.ticket, write.origin);
    case "eraseTicket":
      return eraseTicket(tx, write.ticket);
    case "addComment":
      return addComment(tx, write.ticketId, write.comment);
    case "addEvent":
      return addEvent(tx, write.event);
    case "startCounters":
      if ([...tx.counters.values()].some(Boolean)) return conflict();
      tx.journal.set(tx.counters, "number", write.counters.lastNumber);
      return void tx.journal.set(tx.counters, "sequence", write.counters.lastSequence);
    case "markRestore":
      if (tx.restore.get("unfinished")?.lines !== write.from?.lines) return conflict();
      if (!write.to) return void tx.journal.delete(tx.restore, "unfinished");
      return void tx.journal.set(tx.restore, "unfinished", write.to);
    case "addRecord":
      return addRecord(tx, write);
    case "updateRecord":
      return updateRecord(tx, write);
    case "removeRecord":
      return removeRecord(tx, write);
    case "useIdempotencyKey":
      return useIdempotencyKey(tx, write.record, write.now);
  }
}

function addTicket(
  tx: Transaction,
  ticket: AddedTicket,
  origin: Origin,
): Failed | undefined {
  const { id, externalId } = ticket;
  const { importKey } = origin;
  if (externalId !== null && tx.externalIds.has(externalId)) return externalIdTaken(externalId);
  if (tx.tickets.has(id) || (importKey !== null && tx.importKeys.has(importKey))) return conflict();

  const number = ticket.number ?? next(tx, "number") as TicketNumber;
  tx.numbers.set(id, number);
  if (externalId !== null) tx.journal.set(tx.externalIds, externalId, id);
  if (importKey !== null) tx.journal.set(tx.importKeys, importKey, id);
  tx.journal.set(tx.tickets, id, {
    origin,
    ticket: { ...ticket, number },
    comments: [],
    documents: detailDocuments(ticket),
    commentDocuments: [],
  });
  return ticket.comments.map((comment) => addComment(tx, id, comment)).find(Boolean);
}

function updateTicket(tx: Transaction, ticket: Ticket): Failed | undefined {
  const record = tx.tickets.get(ticket.id);
  if (record?.ticket.version !== ticket.version - 1) return conflict();
  const updated = { ...record, ticket, documents: detailDocuments(ticket) };
  tx.journal.set(tx.tickets, ticket.id, updated);
}

function eraseTicket(tx: Transaction, { id, version }: Ticket): Failed | undefined {
  for (const sequence of tx.ticketSequences.get(id) ?? []) tx.journal.delete(tx.events, sequence);
  tx.journal.delete(tx.ticketSequences, id);
  return removeTicket(tx, id, version);
}

function removeTicket(tx: Transaction, id: TicketId, version: number): Failed | undefined {
  const record = tx.tickets.get(id);
  if (record?.ticket.version !== version) return conflict();

  const { ticket: { externalId }, origin: { importKey }, comments } = record;
  for (const comment of comments) tx.journal.delete(tx.commentIds, comment.id);
  if (externalId !== null) tx.journal.delete(tx.externalIds, externalId);
  if (importKey !== null) tx.journal.delete(tx.importKeys, importKey);
  tx.journal.delete(tx.tickets, id);
}

function addComment(tx: Transaction, ticketId: TicketId, comment: Comment): Failed | undefined {
  const record = tx.tickets.get(ticketId);
  if (!record || tx.commentIds.has(comment.id)) return conflict();

  tx.journal.set(tx.commentIds, comment.id, ticketId);
  tx.journal.set(tx.tickets, ticketId, {
    ...record,
    comments: [...record.comments, comment],
    commentDocuments: [...record.commentDocuments, documentOf(comment.content)],
  });
}

function addEvent(tx: Transaction, event: AddedEvent): undefined {
  const sequence = event.sequence ?? next(tx, "sequence") as EventSequence;
  const earlier = tx.ticketSequences.get(event.ticketId) ?? [];
  tx.journal.set(tx.events, sequence, { ...event, sequence });
  tx.journal.set(tx.ticketSequences, event.ticketId, [...earlier, sequence]);
}

function next(tx: Transaction, counter: "number" | "sequence"): number {
  const value = (tx.counters.get(counter) ?? 0) + 1;
  tx.journal.set(tx.counters, counter, value);
  return value;
}
