import type { Letterhead } from "../../domain/mail/letter.ts";
import { linkLetterOf } from "../../domain/mail/link-letter.ts";
import type { OutgoingMail, SendFailure } from "../../domain/mail/outgoing-mail.ts";
import { recipientsOf } from "../../domain/mail/queue-mail.ts";
import { distinctAddresses, isMailable } from "../../domain/text.ts";
import type { Ticket } from "../../domain/tickets/ticket.ts";
import { readFile } from "../attachments/read-file.ts";
import type { Context } from "../context.ts";
import { issueLink } from "../people/links.ts";
import { describeFault, type Logger } from "../ports/logger.ts";
import type { MailSender } from "../ports/mail.ts";
import { writeLetter } from "./write-letter.ts";

/** Few servers take more, and all of it is in memory while it is sent. */
const MAX_FILES_MEBIBYTES = 25;

export interface Postman extends Context {
  readonly letterhead: Letterhead;
  readonly send: MailSender;
  /** What a mail that was taken says, if that is not the whole truth. */
  readonly sentDetail?: string;
  readonly log: Logger;
}

/** Puts the mail together and hands it to the transport. It never throws. */
export async function attempt(
  postman: Postman,
  ticket: Ticket | undefined,
  mail: OutgoingMail,
): Promise<readonly SendFailure[]> {
  const objections = mail.pending.map((address) => objectionTo(address, ticket, mail));
  const recipients = mail.pending.filter((_, index) => !objections[index]);
  const unfit = mail.pending.flatMap((address, index) => {
    const reason = objections[index];
    return reason ? { addresses: [address], reason, isFinal: true } : [];
  });
  const failing = (
    reason: string,
    isFinal: boolean,
  ): SendFailure[] => [...unfit, { addresses: recipients, reason, isFinal }];
  if (recipients.length === 0) return unfit;

  try {
    const letter = ticket
      ? await writeLetter(postman, postman.letterhead, ticket, mail)
      : linkLetterOf(mail, await issueLink(postman, mail), postman.letterhead);
    const { attachments } = letter;
    if (attachments.reduce((sum, { size }) => sum + size, 0) > MAX_FILES_MEBIBYTES * 2 ** 20) {
      return failing(
        `The files have over ${MAX_FILES_MEBIBYTES} MiB together. Send them in several replies.`,
        true,
      );
    }
    const ids = attachments.map(({ id }) => id);
    const stored = ids.length > 0 ? await postman.store.attachments.findAll(ids) : [];
    const files = [];
    for (
      const file of ids.flatMap((id) => stored.filter((each) => each.id === id && each.ticketId))
    ) {
      files.push({
        filename: file.filename,
        contentType: file.contentType,
        bytes: await readFile(postman, file),
      });
    }
    return [...unfit, ...await postman.send({ letter, recipients, files })];
  } catch (fault) {
    postman.log("error", "mail broke off", { mailId: mail.id, fault: describeFault(fault) });
    return failing("The desk could not put the mail together. Its log says why.", false);
  }
}

function objectionTo(
  address: string,
  ticket: Ticket | undefined,
  { agentId }: OutgoingMail,
): string | undefined {
  if (!isMailable(address)) return "This is no address that mail can go to.";
  const isGone = ticket && !agentId &&
    distinctAddresses([address], recipientsOf(ticket)).length > 0;
  return isGone ? "They were taken off the ticket before this was sent." : undefined;
}
