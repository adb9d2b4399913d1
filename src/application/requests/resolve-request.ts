import type { TicketNumber } from "../../domain/ids.ts";
import { type Request, requestOf } from "../../domain/people/request.ts";
import type { Result } from "../../domain/result.ts";
import { moveAlong, unchanged } from "../../domain/tickets/ticket-changes.ts";
import { isOpen } from "../../domain/tickets/workflow.ts";
import type { Context } from "../context.ts";
import { type Committed, UnitOfWork } from "../unit-of-work.ts";
import { findOwn, requesterStamp } from "./get-request.ts";

export async function resolveRequest(
  context: Context,
  number: TicketNumber,
): Promise<Result<Committed<Request>>> {
  const found = await findOwn(context, { number });
  if (!found.ok) return found;

  const ticket = found.value;
  const change = isOpen(ticket.status)
    ? moveAlong(ticket, "Resolved", requesterStamp(context))
    : unchanged(ticket);
  if (!change.ok) return change;

  const work = new UnitOfWork(context);
  return work.commit(requestOf(work.saveTicket(change.value).ticket, ticket.comments));
}
