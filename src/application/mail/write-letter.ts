import type { Letter, Letterhead } from "../../domain/mail/letter.ts";
import type { OutgoingMail } from "../../domain/mail/outgoing-mail.ts";
import { letterOf } from "../../domain/mail/ticket-letter.ts";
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
