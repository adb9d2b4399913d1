import type { Attachment } from "../attachments/attachment.ts";
import type { Instant } from "../instant.ts";
import { isMailable } from "../text.ts";
import type { Comment, Ticket } from "../tickets/ticket.ts";
import type { Mailbox } from "./incoming-mail.ts";
import type { OutgoingMail } from "./outgoing-mail.ts";
import { MARK_HEADER, spelt } from "./tokens.ts";

/** What all of a desk's mail has in common. */
export interface Letterhead {
  readonly deskName: string;
  readonly from: Mailbox;
  readonly publicUrl?: string;
}

/** All that a letter may know of its ticket. No note can be in it. */
export interface Matter extends Pick<Ticket, "id" | "number" | "title"> {
  readonly token: string;
  readonly comment?: Pick<Comment, "content" | "author" | "channel" | "attachments">;
  /** The ids of the requester's own mails, oldest first. */
  readonly thread: readonly string[];
}

export interface Letter {
  readonly from: Mailbox;
  readonly to: readonly string[];
  readonly cc: readonly string[];
  readonly subject: string;
  readonly text: string;
  readonly html: string;
  readonly date: Instant;
  /** With its angle brackets. */
  readonly messageId: string;
  /** All others, those for threading too. */
  readonly headers: Readonly<Record<string, string>>;
  readonly attachments: readonly Attachment[];
}

/** RFC 3834, and Exchange's own header to the same end. */
const AUTOMATIC = { "Auto-Submitted": "auto-generated", "X-Auto-Response-Suppress": "All" };

export function letterOf(mail: OutgoingMail, matter: Matter, letterhead: Letterhead): Letter {
  const { deskName, from } = letterhead;
  const { token, number, comment } = matter;
  const { subject, body } = wordsOf(mail, matter, letterhead);
  const foot = mail.agentId
    ? `Ticket #${number} at ${deskName}. An answer to this mail becomes an internal note.\nReference: ${token}`
    : `Request #${number} at ${deskName}. Answer this mail to add to it.\nReference: ${token}`;

  const domain = URL.parse(`http://${from.address.split("@")[1]}`)?.hostname ?? "localhost";
  const mark = spelt({ token, mailId: mail.id });
  // The first and the last are enough to thread by, and a header has little room.
  const theirs = mail.agentId ? [] : new Set([matter.thread[0], matter.thread.at(-1)]);
  const references = [`${token}@${domain}`, ...theirs].filter(Boolean).map((id) => `<${id}>`);
  const isByPerson = mail.purpose === "Comment" && comment?.channel !== "Rule";
  const recipients = mail.recipients.filter(isMailable);
  return {
    from: { name: from.name ?? deskName, address: from.address },
    to: recipients.slice(0, 1),
    cc: recipients.slice(1),
    subject,
    text: `${body}\n\n____\n${foot}\n`,
    html: `<div dir="auto" style="white-space:pre-wrap">${
      asHtml(body)
    }</div>\n<hr>\n<p style="color:#666;font-size:small">${asHtml(foot)}</p>\n`,
    date: mail.createdAt,
    messageId: `<${mark}@${domain}>`,
    headers: {
      "In-Reply-To": references.at(-1) ?? "",
      References: references.join(" "),
      [MARK_HEADER]: mark,
      ...!isByPerson && AUTOMATIC,
      ...mail.purpose === "Acknowledgement" && { "Auto-Submitted": "auto-replied" },
    },
    attachments: mail.purpose === "Comment" ? comment?.attachments ?? [] : [],
  };
}

function wordsOf(
  { purpose }: OutgoingMail,
  { id, number, title, comment }: Matter,
  { deskName, publicUrl }: Letterhead,
): { subject: string; body: string } {
  const link = publicUrl ? `\n\n${publicUrl}/tickets/${id}` : "";
  switch (purpose) {
    case "Comment":
      return {
        subject: /^re:/i.test(title) ? title : `Re: ${title}`,
        body: comment?.content ?? "",
      };
    case "Acknowledgement":
      // Anyone can put another's address on a mail, so this repeats none of its words.
      return {
        subject: `We have your request #${number}`,
        body:
          `Thank you for writing to ${deskName}. We have your request, and will answer by mail.`,
      };
    case "Assigned":
      return {
        subject: `Assigned to you: #${number} ${title}`,
        body: `Ticket #${number} is now yours: ${title}${link}`,
      };
    case "RequesterWrote":
      return {
        subject: `New message on #${number} ${title}`,
        body: `${comment?.author} wrote:\n\n${comment?.content}${link}`,
      };
  }
}

/** Outlook ignores `white-space`, so line breaks are elements. */
function asHtml(text: string): string {
  const entities: Record<string, string> = {
    "&": "&amp;",
    "<": "&lt;",
    ">": "&gt;",
    '"': "&quot;",
  };
  return text.replace(/[&<>"]|\r\n?|\n/g, (found) => entities[found] ?? "<br>");
}
