import PostalMime, { type Address } from "postal-mime";
import type { IncomingMail, Mailbox } from "../../domain/mail/incoming-mail.ts";
import { MARK_HEADER } from "../../domain/mail/tokens.ts";

export async function readMail(raw: Uint8Array): Promise<IncomingMail> {
  const mail = await PostalMime.parse(raw, { forceRfc822Attachments: true });
  const header = (name: string): string | null =>
    mail.headers.find(({ key }) => key === name.toLowerCase())?.value ?? null;
  const text = mail.text ?? "";
  return {
    from: mailboxesIn([mail.from])[0] ?? null,
    replyTo: mailboxesIn(mail.replyTo)[0] ?? null,
    to: mailboxesIn(mail.to).map(({ address }) => address),
    cc: mailboxesIn(mail.cc).map(({ address }) => address),
    deliveredTo: mail.deliveredTo ? [mail.deliveredTo] : [],
    subject: mail.subject ?? "",
    date: header("Date"),
    messageId: idsIn(mail.messageId)[0] ?? null,
    references: [...idsIn(mail.inReplyTo), ...idsIn(mail.references).reverse()],
    mark: header(MARK_HEADER),
    text,
    content: text,
    quoted: null,
    otherText: mail.html ?? "",
    files: mail.attachments.map(({ filename, mimeType, content }) => ({
      filename: filename ?? "",
      contentType: mimeType,
      bytes: new Uint8Array(content as ArrayBuffer),
    })),
    isAutomatic: (header("Auto-Submitted") ?? "no") !== "no",
    failure: null,
    isPartial: false,
  };
}

function mailboxesIn(addresses: readonly (Address | undefined)[] = []): Mailbox[] {
  return addresses.flatMap((each) => each?.group ?? each ?? [])
    .flatMap(({ name, address }) => address ? [{ name: name || null, address }] : []);
}

function idsIn(header: string = ""): string[] {
  return header.match(/[^<>\s]+/g) ?? [];
}
