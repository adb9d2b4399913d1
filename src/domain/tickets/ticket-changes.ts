import type { Agent } from "../agent.ts";
import { CommentId, TicketId } from "../ids.ts";
import type { Instant } from "../instant.ts";
import { fail, type Ok, ok, type Result } from "../result.ts";
import { guardText, LIMITS } from "../text.ts";
import {
  type DetailChanges,
  type Fact,
  newEvent,
  type Stamp,
  type UnsequencedEvent,
} from "./events.ts";
import {
  type Comment,
  guardDetails,
  RECENT_COMMENTS,
  type Ticket,
  type TicketDetails,
  type UnnumberedTicket,
} from "./ticket.ts";
import { isOpen, type Status, TRANSITIONS } from "./workflow.ts";

export interface NewTicket extends TicketDetails {
  readonly externalId: string | null;
}

export interface Opening {
  readonly ticket: UnnumberedTicket;
  readonly event: UnsequencedEvent;
}

/** A decision: the ticket's next state and the event that explains it. */
export interface TicketChange {
  readonly ticket: Ticket;
  /** `null` when the ticket already is as asked. */
  readonly event: UnsequencedEvent | null;
  /** Some of the details changed, and not only the ticket's state. */
  readonly edited?: boolean;
  readonly comment?: Comment;
}

/** Without an author, it is the caller's. The event's actor is the caller either way. */
export type CommentFields = Omit<NewComment, "author"> & { readonly author: string | null };

export type NewComment = Pick<Comment, "content" | "author" | "internal">;

const DETAILS = ["title", "description", "priority", "dueAt", "tags", "requester"] as const;

export function openTicket(fields: NewTicket, stamp: Stamp): Result<Opening> {
  const broken = guardDetails(fields) ??
    guardText("externalId", fields.externalId, LIMITS.externalId);
  if (broken) return broken;

  const { title, description, priority, dueAt, tags, requester, externalId } = fields;
  const ticket: UnnumberedTicket = {
    id: TicketId.new(),
    title,
    description,
    status: "New",
    priority,
    tags,
    requester,
    assignee: null,
    externalId,
    createdAt: stamp.at,
    updatedAt: stamp.at,
    dueAt,
    resolvedAt: null,
    version: 1,
    commentCount: 0,
    comments: [],
  };
  const fact: Fact = { eventType: "ticket.created", payload: { title, priority } };
  return ok({ ticket, event: newEvent(ticket.id, fact, stamp) });
}

export function editDetails(
  ticket: Ticket,
  edits: Partial<TicketDetails>,
  stamp: Stamp,
): Result<TicketChange> {
  if (ticket.status === "Closed") {
    const message = "A Closed ticket cannot be edited.";
    return fail("domain.ticket.update.closed", message, { ticketId: ticket.id });
  }
  const broken = guardDetails(edits);
  if (broken) return broken;

  const fields = DETAILS.filter((field) =>
    edits[field] !== undefined && JSON.stringify(edits[field]) !== JSON.stringify(ticket[field])
  );
  if (fields.length === 0) return ok({ ticket, event: null });

  const changes: DetailChanges = Object.fromEntries(
    fields.map((field) => [field, { from: ticket[field], to: edits[field] }]),
  );
  const edited = Object.fromEntries(fields.map((field) => [field, edits[field]]));
  return changed(ticket, edited, stamp, {
    eventType: "ticket.details_updated",
    payload: { changes },
  });
}

export function moveTo(ticket: Ticket, toStatus: Status, stamp: Stamp): Result<TicketChange> {
  const { id: ticketId, status: fromStatus } = ticket;
  const allowedTransitions = TRANSITIONS[fromStatus];
  if (!allowedTransitions.includes(toStatus)) {
    const options = allowedTransitions.join(", ") || "none";
    return fail(
      "domain.ticket.status.invalid_transition",
      `A ticket cannot move from ${fromStatus} to ${toStatus}. Allowed moves: ${options}.`,
      { ticketId, fromStatus, toStatus, allowedTransitions },
    );
  }

  const resolvedAt = isOpen(toStatus) ? null : ticket.resolvedAt ?? stamp.at;
  return changed(ticket, { status: toStatus, resolvedAt }, stamp, {
    eventType: "ticket.status_changed",
    payload: { fromStatus, toStatus },
  });
}

export function assignTo(ticket: Ticket, agent: Agent | null, stamp: Stamp): Result<TicketChange> {
  if (ticket.status === "Closed") {
    const message = "A Closed ticket cannot be assigned.";
    return fail("domain.ticket.assign.closed", message, { ticketId: ticket.id });
  }
  if (agent && !agent.active) {
    return fail("assign_ticket.agent.unknown", "That agent is inactive.", { agentId: agent.id });
  }
  if (agent?.id === ticket.assignee?.id) return ok({ ticket, event: null });

  const assignee = agent && { id: agent.id, name: agent.name };
  return changed(ticket, { assignee }, stamp, {
    eventType: "ticket.assignee_changed",
    payload: { previousAssignee: ticket.assignee?.name ?? null, newAssignee: agent?.name ?? null },
  });
}

export function commentOn(
  ticket: Ticket,
  fields: NewComment,
  stamp: Stamp,
): Result<TicketChange & { readonly comment: Comment }> {
  const written = newComment(fields, ticket.commentCount + 1, stamp.at);
  if (!written.ok) return written;

  const comment = written.value;
  const comments = [...ticket.comments, comment].slice(-RECENT_COMMENTS);
  const change = changed(ticket, { comments, commentCount: comment.position }, stamp, {
    eventType: "ticket.comment_added",
    payload: { commentId: comment.id, author: comment.author, internal: comment.internal },
  });
  return ok({ ...change.value, comment });
}

/** The one trace that an erased ticket leaves. */
export function erase(ticket: Ticket, stamp: Stamp): UnsequencedEvent {
  const fact: Fact = { eventType: "ticket.deleted", payload: { number: ticket.number } };
  return newEvent(ticket.id, fact, stamp);
}

export function newComment(
  { content, author, internal }: NewComment,
  position: number,
  createdAt: Instant,
): Result<Comment> {
  return guardText("content", content, LIMITS.text) ??
    guardText("author", author, LIMITS.name) ??
    ok({ id: CommentId.new(), position, content, author, internal, createdAt });
}

/** Every change adds 1 to the version and has exactly one event. */
function changed(
  ticket: Ticket,
  changes: Partial<Ticket>,
  stamp: Stamp,
  fact: Fact,
): Ok<TicketChange> {
  return ok({
    edited: DETAILS.some((field) => field in changes),
    ticket: { ...ticket, ...changes, version: ticket.version + 1, updatedAt: stamp.at },
    event: newEvent(ticket.id, fact, stamp),
  });
}
