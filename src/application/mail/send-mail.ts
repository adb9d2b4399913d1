import { shortDigest } from "../../domain/digest.ts";
import { HOUR, SECOND, shifted } from "../../domain/instant.ts";
import type { Letterhead } from "../../domain/mail/letter.ts";
import {
  afterAttempt,
  leased,
  type OutgoingMail,
  type SendFailure,
} from "../../domain/mail/outgoing-mail.ts";
import { ok, type Result } from "../../domain/result.ts";
import { addressKey, isMailable } from "../../domain/text.ts";
import type { Ticket } from "../../domain/tickets/ticket.ts";
import { readFile } from "../attachments/read-file.ts";
import type { Context } from "../context.ts";
import { describeFault, type Logger } from "../ports/logger.ts";
import type { MailSender } from "../ports/mail.ts";
import { saveRecord } from "../records/save-record.ts";
import { retryOnConflict } from "../retry-on-conflict.ts";
import { UnitOfWork } from "../unit-of-work.ts";
import { stageDelivery } from "./stage-delivery.ts";
import { writeLetter } from "./write-letter.ts";

/** Short, so that mail goes on soon after a crash. A slow server has it renewed. */
export const LEASE = 20 * SECOND;
const AUTOMATIC_PER_HOUR = 5;
/** Few servers take more, and all of it is in memory while it is sent. */
const MAX_FILES_MEBIBYTES = 25;

export interface Postman extends Context {
  readonly letterhead: Letterhead;
  readonly send: MailSender;
  /** What a mail that was taken says, if that is not the whole truth. */
  readonly sentDetail?: string;
  readonly log: Logger;
}

/** One try, unless another instance is quicker. */
export async function sendMail(postman: Postman, queued: OutgoingMail): Promise<void> {
  const [ticket, addressed] = await Promise.all([
    postman.store.tickets.find(queued.ticketId),
    address(postman, queued),
  ]);
  const mail = ticket && addressed ? await lease(postman, addressed) : undefined;
  if (mail?.ok === false && mail.error.code === "persistence.conflict") return;
  if (!ticket || !mail?.ok) {
    const work = new UnitOfWork(postman);
    work.save("outbox", leased(queued, postman.now()));
    work.remove("outbox", queued);
    return void await work.commit({});
  }

  const failures = await whileLeased(postman, mail.value, attempt(postman, ticket, mail.value));
  if (failures.length > 0) {
    postman.log("warn", "mail attempt failed", { mailId: queued.id, ticketId: ticket.id });
  }
  await retryOnConflict(() => record(postman, queued, failures));
}

/** Gives `undefined` for a notice that its agent cannot get or does not want. */
async function address({ store }: Context, mail: OutgoingMail): Promise<OutgoingMail | undefined> {
  if (!mail.agentId) return mail;
  const agent = await store.agents.find({ id: mail.agentId });
  if (!agent?.email || !agent.notify || !agent.active) return undefined;
  return { ...mail, recipients: [agent.email], pending: [agent.email] };
}

/** Also refused for an automatic mail to a requester who has had their fill. */
function lease(context: Context, mail: OutgoingMail): Promise<Result<OutgoingMail>> {
  const next = leased(mail, shifted(context.now(), LEASE));
  const work = new UnitOfWork(context);
  work.save("outbox", next);
  if (mail.purpose === "Acknowledgement" && mail.version === 1) {
    const key = `mail ${shortDigest(addressKey(mail.recipients[0] ?? ""))}`;
    work.useQuota({ key, limit: AUTOMATIC_PER_HOUR, expiresAt: shifted(context.now(), HOUR) });
  }
  return work.commit(next);
}

async function whileLeased<Value>(
  context: Context,
  mail: OutgoingMail,
  action: Promise<Value>,
): Promise<Value> {
  let renewed = Promise.resolve(mail);
  const timer = setInterval(() => {
    renewed = renewed.then(async (held) => {
      const next = leased(held, shifted(context.now(), LEASE));
      // If the store is down, the next renewal tries again.
      const saved = await saveRecord(context, "outbox", ok(next)).catch(() => undefined);
      return saved?.ok ? next : held;
    });
  }, LEASE / 4);
  try {
    return await action;
  } finally {
    clearInterval(timer);
    await renewed;
  }
}

async function attempt(
  postman: Postman,
  ticket: Ticket,
  mail: OutgoingMail,
): Promise<readonly SendFailure[]> {
  const recipients = mail.pending.filter(isMailable);
  const malformed = mail.pending.filter((each) => !isMailable(each))
    .map((each) => ({
      addresses: [each],
      reason: "This is no address that mail can go to.",
      isFinal: true,
    }));
  const failing = (
    reason: string,
    isFinal: boolean,
  ): SendFailure[] => [...malformed, { addresses: recipients, reason, isFinal }];
  if (recipients.length === 0) return malformed;

  try {
    const letter = await writeLetter(postman, postman.letterhead, ticket, mail);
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
    return [...malformed, ...await postman.send({ letter, recipients, files })];
  } catch (fault) {
    postman.log("error", "mail broke off", { mailId: mail.id, fault: describeFault(fault) });
    return failing("The desk could not put the mail together. Its log says why.", false);
  }
}

async function record(
  postman: Postman,
  { id, ticketId }: OutgoingMail,
  failures: readonly SendFailure[],
): Promise<Result<object>> {
  const { store, now, sentDetail = null } = postman;
  const [mail, ticket] = await Promise.all([
    store.outbox.find({ id }),
    store.tickets.find(ticketId),
  ]);
  // Its ticket may have been erased meanwhile, or a bounce may have been quicker.
  if (!ticket || mail?.state !== "Queued") return ok({});

  const tried = afterAttempt(mail, failures, now());
  const work = new UnitOfWork(postman);
  const change = stageDelivery(postman, work, ticket, {
    ...tried,
    detail: tried.detail ?? sentDetail,
  });
  return change.ok ? work.commit(work.saveTicket(change.value)) : change;
}
