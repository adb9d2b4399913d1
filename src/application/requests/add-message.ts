import type { Claims } from "../../domain/attachments/attachment.ts";
import { attachmentOf } from "../../domain/attachments/stored-file.ts";
import type { TicketNumber } from "../../domain/ids.ts";
import { isRequestOf, type Request, requestOf } from "../../domain/people/request.ts";
import type { Result } from "../../domain/result.ts";
import { LIMITS, shortened } from "../../domain/text.ts";
import { writeComment } from "../../domain/tickets/conversation.ts";
import { findClaimable } from "../attachments/find-claimable.ts";
import type { Context } from "../context.ts";
import { latestOf } from "../tickets/latest-of.ts";
import { type Committed, UnitOfWork } from "../unit-of-work.ts";
import { openRequest } from "./create-request.ts";
import { findOwn, requesterOf, requesterStamp } from "./get-request.ts";

/** Gives the request that it landed on, which for a Closed one is its follow-up. */
export async function addMessage(
  context: Context,
  number: TicketNumber,
  { content, ...claims }: { content: string } & Claims,
): Promise<Result<Committed<Request>>> {
  const asked = await findOwn(context, { number });
  if (!asked.ok) return asked;
  const files = await findClaimable(context, "add_message", claims);
  if (!files.ok) return files;

  const { name, email } = requesterOf(context);
  const latest = await latestOf(context.store, asked.value, (each) => isRequestOf(email, each));
  const found = latest === asked.value ? asked : await findOwn(context, { number: latest.number });
  const ticket = found.ok ? found.value : asked.value;
  if (ticket.status === "Closed") {
    const { title, id, cc } = ticket;
    return openRequest(context, {
      title: shortened(title, LIMITS.title),
      description: content,
      followUpOfId: id,
      cc,
    }, files.value);
  }

  const change = writeComment(ticket, {
    content,
    author: shortened(name ?? ticket.requester?.name ?? email, LIMITS.name),
    internal: false,
    fromRequester: true,
    channel: "Portal",
    attachments: files.value.map(attachmentOf),
  }, requesterStamp(context));
  if (!change.ok) return change;

  const work = new UnitOfWork(context);
  const saved = work.saveTicket(change.value);
  work.claimFiles(files.value, ticket.id, saved.comments[0]?.id ?? null);
  return work.commit(requestOf(saved.ticket, [...ticket.comments, ...saved.comments]));
}
