import type { MailId } from "../../domain/ids.ts";
import { type Letter, type Letterhead, letterOf } from "../../domain/mail/letter.ts";
import type { OutgoingMail } from "../../domain/mail/outgoing-mail.ts";
import { fail, ok, type Result } from "../../domain/result.ts";
import type { Ticket } from "../../domain/tickets/ticket.ts";
import type { Context } from "../context.ts";

/** The letter as it would go out now, so without what has been redacted since it was queued. */
export async function writeLetter(
  { store }: Context,
  letterhead: Letterhead,
  ticket: Ticket,
  mail: OutgoingMail,
): Promise<Letter> {
  const { id, number, title, mailToken } = ticket;
  const comment = mail.commentId
    ? ticket.comments.find((each) => each.id === mail.commentId) ??
      (await store.comments.find(id, mail.commentId))?.comment
    : undefined;
  const thread = (await store.inbox.ofTickets([id]))
    .filter(({ isPublic, position }) => isPublic && position <= (comment?.position ?? 0))
    .flatMap(({ messageId }) => messageId ?? []);
  return letterOf(mail, { id, number, title, token: mailToken ?? "", comment, thread }, letterhead);
}

export async function getLetter(
  context: Context,
  letterhead: Letterhead,
  id: MailId,
): Promise<Result<Letter>> {
  const mail = await context.store.outbox.find({ id });
  const ticket = mail && await context.store.tickets.find(mail.ticketId);
  if (!ticket) {
    return fail("mail.not_found", "The outbox has no mail with this id.", { mailId: id });
  }
  return ok(await writeLetter(context, letterhead, ticket, mail));
}
