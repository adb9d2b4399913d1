import type { MailId } from "../../domain/ids.ts";
import type { Letter, Letterhead } from "../../domain/mail/letter.ts";
import { linkLetterOf } from "../../domain/mail/link-letter.ts";
import type { OutgoingMail } from "../../domain/mail/outgoing-mail.ts";
import { letterOf } from "../../domain/mail/ticket-letter.ts";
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

/** A link is made when its mail is sent and is kept nowhere, unless the mail was only `shown`. */
export async function getLetter(
  context: Context,
  { letterhead, shown }: { letterhead: Letterhead; shown: ReadonlyMap<string, Letter> },
  id: MailId,
): Promise<Result<Letter>> {
  const mail = await context.store.outbox.find({ id });
  if (mail && !mail.ticketId) {
    const letter = linkLetterOf(mail, "[not-kept]", letterhead);
    return ok(shown.get(letter.messageId) ?? letter);
  }
  const ticket = mail?.ticketId && await context.store.tickets.find(mail.ticketId);
  if (!ticket) {
    return fail("mail.not_found", "The outbox has no mail with this id.", { mailId: id });
  }
  return ok(await writeLetter(context, letterhead, ticket, mail));
}
