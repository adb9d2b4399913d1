import type { Attachment } from "../attachments/attachment.ts";
import { digestAsId } from "../digest.ts";
import { MailId, type TicketId } from "../ids.ts";
import { addressDigest } from "../people/session.ts";
import type { RecordDefinition } from "../record-definition.ts";
import type { Redactor } from "../tickets/redaction.ts";
import type { IncomingMail } from "./incoming-mail.ts";

/** Printable, and short enough for a header line. */
const MESSAGE_ID = /^[!-;=?-~]{1,500}$/;

/** What the desk remembers of a mail, to know it again and to know what answers it. */
export interface ReceivedMail {
  /** A digest of what makes it this mail, so that the store refuses a second copy. */
  readonly id: MailId;
  readonly ticketId: TicketId;
  /** That of its comment, or 0 if it opened the ticket. */
  readonly position: number;
  readonly messageId: string | null;
  /** A digest of the address. It tells apart mails that share a Message-ID. */
  readonly sender: string;
  /** It is a requester's message, so our own mail may name it. */
  readonly isPublic: boolean;
}

export const RECEIVED_MAIL: RecordDefinition<ReceivedMail> = {
  noun: "mail",
  id: MailId,
  notFound: "mail.not_found",
  isInternal: true,
};

export type MailIdentity = Pick<ReceivedMail, "id" | "messageId" | "sender">;

export function identityOf(mail: IncomingMail, files: readonly Attachment[]): MailIdentity {
  const { from, replyTo, messageId, date, subject, text } = mail;
  const sender = addressDigest((replyTo ?? from)?.address ?? "");
  // Line ends depend on the way that a mail came.
  const content = [text.replaceAll("\r", "").trim(), files.map(({ sha256 }) => sha256)];
  const id = digestAsId<MailId>(JSON.stringify([sender, messageId ?? date, subject, content]));
  return { id, sender, messageId: messageId !== null && isMessageId(messageId) ? messageId : null };
}

export function isMessageId(text: string): boolean {
  return MESSAGE_ID.test(text);
}

/** A part of a Message-ID would name no mail, so all of it goes. */
export function redactedReceipt(mail: ReceivedMail, redact: Redactor): ReceivedMail {
  const { messageId } = mail;
  return messageId === null || redact(messageId) === messageId
    ? mail
    : { ...mail, messageId: null };
}
