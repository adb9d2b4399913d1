import { type Actions, applyActions } from "../../domain/actions/actions.ts";
import { attachmentOf } from "../../domain/attachments/stored-file.ts";
import type { Result } from "../../domain/result.ts";
import type { Ticket } from "../../domain/tickets/ticket.ts";
import { findClaimable } from "../attachments/find-claimable.ts";
import { type Context, stampOf } from "../context.ts";
import { checkTarget, type TicketTarget } from "../tickets/get-ticket.ts";
import { type Committed, UnitOfWork } from "../unit-of-work.ts";

export async function actOnTicket(
  context: Context,
  target: TicketTarget,
  actions: Actions,
): Promise<Result<Committed<Ticket>>> {
  const { store: { tickets }, actor: author } = context;
  const [found, files] = await Promise.all([
    actions.agentId
      ? tickets.findWithAgent(target.ticketId, { id: actions.agentId })
      : tickets.find(target.ticketId).then((ticket) => ({ ticket, agent: undefined })),
    findClaimable(context, "apply_actions", actions.comment ?? {}, "comment."),
  ]);
  const ticket = checkTarget(found.ticket, target);
  if (!ticket.ok) return ticket;
  if (!files.ok) return files;

  const attachments = files.value.map(attachmentOf);
  const means = {
    agent: found.agent,
    write: (content: string) => ({ content, author, attachments }),
  };
  const change = applyActions(ticket.value, actions, means, stampOf(context));
  if (!change.ok) return change;

  const work = new UnitOfWork(context);
  const saved = work.saveTicket(change.value);
  work.claimFiles(files.value, target.ticketId, saved.comments[0]?.id ?? null);
  return work.commit(saved.ticket);
}
