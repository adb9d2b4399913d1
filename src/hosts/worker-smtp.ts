import type { MailServer } from "../adapters/mail/mail-server.ts";
import { smtpSender } from "../adapters/mail/sending/smtp-sender.ts";
import type { MailSender } from "../application/ports/mail.ts";
import { SECOND } from "../domain/instant.ts";

// The Worker's second bundle. nodemailer imports Node's modules, and in the first bundle that would
// keep every Worker without `nodejs_compat` from starting.

/** A failure must be recorded within the 30 s that `waitUntil` allows. */
const PATIENCE = 12 * SECOND;

export function workerSmtpSender(server: MailServer): MailSender {
  return smtpSender(server, { isWorker: true, patience: PATIENCE });
}
