import type { Result } from "../../domain/result.ts";
import type { Ticket } from "../../domain/tickets/ticket.ts";
import { type NewTicket, openTicket } from "../../domain/tickets/ticket-changes.ts";
import { type Context, stampOf } from "../context.ts";
import { type Committed, UnitOfWork } from "../unit-of-work.ts";

export async function createTicket(
  context: Context,
  fields: NewTicket,
): Promise<Result<Committed<Ticket>>> {
  const opening = openTicket(fields, stampOf(context));
  if (!opening.ok) return opening;

  const work = new UnitOfWork(context);
  work.addTicket(opening.value);
  return await work.commitNumbered(opening.value.ticket);
}
