import type { IncomingMail } from "../../domain/mail/incoming-mail.ts";
import { MARK_HEADER } from "../../domain/mail/tokens.ts";
import { isBlank } from "../../domain/text.ts";
import { addressesOf } from "./reading/addresses.ts";
import { isAutomatic } from "./reading/automatic.ts";
import { filesOf } from "./reading/files.ts";
import { header, messageIdsIn } from "./reading/headers.ts";
import { splitHistory } from "./reading/history.ts";
import { htmlToText } from "./reading/html-to-text.ts";
import { parseMessage } from "./reading/parse-message.ts";
import { failureIn, originalIn } from "./reading/reports.ts";

/** Never throws for what a message holds: what it cannot read, it calls partial. */
export async function readMail(raw: Uint8Array): Promise<IncomingMail> {
  const { mail, isWhole } = await parseMessage(raw);
  const { subject = "", text: plain = "", html = "" } = mail;
  const body = isBlank(plain)
    ? htmlToText(html)
    : { text: plain.replace(/\r\n?/g, "\n"), isWhole: true };
  const automatic = isAutomatic(mail);
  return {
    ...addressesOf(mail),
    subject,
    date: header(mail, "Date"),
    messageId: messageIdsIn(mail.messageId)[0] ?? null,
    references: [...messageIdsIn(mail.inReplyTo), ...messageIdsIn(mail.references).reverse()],
    mark: header(mail, MARK_HEADER),
    text: body.text,
    ...splitHistory(body.text, subject),
    // A mail that a person attaches is a file, and does not say where their own belongs.
    otherText: automatic ? `${await originalIn(mail)}\n${html}` : html,
    files: filesOf(mail),
    isAutomatic: automatic,
    failure: automatic ? failureIn(mail, body.text) : null,
    // U+FFFD stands for bytes that were not in the charset that the mail declared.
    isPartial: !isWhole || !body.isWhole || body.text.includes("\ufffd"),
  };
}
