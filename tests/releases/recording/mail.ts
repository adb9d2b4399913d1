import assert from "node:assert/strict";
import { expectStatus, type Json } from "../../support/api.ts";
import { ANA, DESK, handIn, type MailDesk, mailOf, uploadFile } from "../../support/mail.ts";

const WITH_PICTURE = [
  ...["--part", "Content-Type: text/plain; charset=utf-8", "", "Der Scanner streikt. Grüße"],
  ...["--part", "Content-Type: image/gif", 'Content-Disposition: attachment; filename="scan.gif"'],
  ...["Content-Transfer-Encoding: base64", "", btoa("GIF89a\x01\0\x01\0\x80\xff;"), "--part--"],
].join("\r\n");

/** Mail in and out. Gives the mails that a later release must still know what to do with. */
export async function exchangeMail(desk: MailDesk, mailerKey: string, noor: Json) {
  async function receive(raw: string, outcome: string) {
    desk.advance(60_000);
    const reception = await handIn(desk.as(mailerKey), raw);
    assert.equal(reception.outcome, outcome);
    return reception.ticketId;
  }
  async function reply(id: string, content: string, more?: object) {
    await desk.flush();
    desk.advance(60_000);
    await desk.reply(id, content, more);
    return (await desk.flush())[0]!.letter;
  }
  const answerTo = ({ messageId }: Json) => ({
    "In-Reply-To": messageId.replace(/^<?(.*?)>?$/, "<$1>"),
  });

  const first = mailOf({
    Subject: "Scanner",
    Cc: "raj@example.com",
    "Message-ID": "<scanner@example.com>",
    "Content-Type": "multipart/mixed; boundary=part",
  }, WITH_PICTURE);
  const ticketId = await receive(first, "Opened");
  expectStatus(await desk.post(`/tickets/${ticketId}/assign`, { agentId: noor.id }), 200);
  const file = expectStatus(await uploadFile(desk, "keys.txt", "Not for customers."), 201);
  const letter = await reply(ticketId, "Restart it.", { attachmentIds: [file.id] });
  expectStatus(await desk.delete(`/attachments/${file.id}`), 204);
  const quoting = `No luck.\r\n\r\nOn Wednesday, Acme <${DESK}> wrote:\r\n> Restart it.`;
  await receive(mailOf(answerTo(letter), quoting), "Added");

  // A reply that is refused, and then a follow-up to its Closed ticket.
  const closed = await receive(mailOf({ Subject: "Invoice" }, "Where is it?"), "Opened");
  const delivered = await reply(closed, "In your account.");
  desk.transport.answer = () => [{ addresses: [ANA], reason: "550 Mailbox full", isFinal: true }];
  await reply(closed, "Did you find it?");
  desk.transport.answer = () => [];
  expectStatus(await desk.post(`/tickets/${closed}/actions`, { status: "Closed" }), 200);
  await receive(mailOf({ Subject: "Re: Invoice", ...answerTo(delivered) }, "And May's?"), "Opened");

  const offer = mailOf({ From: "win@example.net", Subject: "You won", Precedence: "bulk" }, "Yes!");
  const spam = await receive(offer, "Opened");
  expectStatus(await desk.post(`/tickets/${spam}/actions`, { spam: true }), 200);
  await desk.flush();

  const later = (id: string, headers: Record<string, string>, body: string) => ({
    raw: mailOf({ "Message-ID": `<${id}@example.com>`, ...headers }, body),
    outcome: "Added",
    ticketId,
  });
  return [
    { raw: first, outcome: "Duplicate", ticketId },
    later("to-ours", answerTo(letter), "An answer to the desk's mail."),
    later("to-theirs", { References: "<scanner@example.com>" }, "An answer to my own mail."),
    later("by-foot", {}, `Only the foot names the ticket.\r\n\r\n${letter.text}`),
  ];
}
