import type { Result } from "../../domain/result.ts";
import type { Comment } from "../../domain/tickets/ticket.ts";
import { type CommentFields, commentOn } from "../../domain/tickets/ticket-changes.ts";
import { type Context, stampOf } from "../context.ts";
import { getTicket, type TicketTarget } from "../tickets/get-ticket.ts";
import { type Committed, UnitOfWork } from "../unit-of-work.ts";

export async function addComment(
  context: Context,
  target: TicketTarget,
  { content, author, internal }: CommentFields,
): Promise<Result<Committed<Comment>>> {
  const ticket = await getTicket(context, target);
  if (!ticket.ok) return ticket;

  const fields = { content, author: author ?? context.actor, internal };
  const change = commentOn(ticket.value, fields, stampOf(context));
  if (!change.ok) return change;

  const work = new UnitOfWork(context);
  work.saveTicket(change.value);
  return work.commit(change.value.comment);
}
