import { csv } from "../adapters/csv/csv.ts";
import { createS3Bucket } from "../adapters/files/s3-bucket.ts";
import { oidcProvider } from "../adapters/oidc/oidc-provider.ts";
import { createWebhookSender, type SenderOptions } from "../adapters/webhooks/webhook-sender.ts";
import { cleanUpJob } from "../application/jobs/clean-up-job.ts";
import { JobRunner } from "../application/jobs/job-runner.ts";
import { fetchingJob } from "../application/mail/fetching/fetching-job.ts";
import { type RawMail, receiveMail, type Reception } from "../application/mail/receive-mail.ts";
import { sendingJob } from "../application/mail/sending-job.ts";
import type { MailSender } from "../application/ports/mail.ts";
import type { RemoteMailbox } from "../application/ports/mailbox.ts";
import { idleJob } from "../application/rules/idle-job.ts";
import { breachJob } from "../application/sla/breach-job.ts";
import { deliveryJob } from "../application/webhooks/delivery-job.ts";
import type { McpCall } from "../contract/mcp.ts";
import type { Result } from "../domain/result.ts";
import { createApp } from "../http/app.ts";
import { createEntrance } from "../http/entrance.ts";
import type { Dependencies, HttpSettings } from "../http/environment.ts";
import { handlerOf, type HostHandler } from "../http/handler.ts";
import { createConsole } from "../web/console/app.tsx";
import { createPortal } from "../web/portal/app.tsx";
import type { Api } from "../web/signed-in.ts";
import type { Config } from "./config.ts";
import { type MailSettings, mailSetupOf, showOnly } from "./mail-setup.ts";

/** What differs from one host to the next. */
export interface Host
  extends Pick<Dependencies, "store" | "log" | "now">, Pick<SenderOptions, "resolve"> {
  readonly settings: HttpSettings & MailSettings & Pick<Config, "s3">;
  /** Each call to the store is billed, so the jobs ask it less often. */
  readonly isRemote?: boolean;
  /** Absent, mail out is off. */
  readonly sendMail?: MailSender;
  /** Absent, no mail is fetched. The host makes it, which keeps IMAP out of the Worker. */
  readonly mailbox?: RemoteMailbox;
}

export interface Desk {
  /** The API, with the console beside it. */
  readonly handle: HostHandler;
  readonly jobs: JobRunner;
  /** For mail that the host itself is handed. */
  readonly receiveMail: (raw: RawMail) => Promise<Result<Reception>>;
}

/** A desk that nobody calls by MCP does not load it. */
async function serveMcp(call: McpCall): Promise<Response> {
  return (await import("../mcp/server.ts")).serveMcp(call);
}

/** The one place that wires a desk. It starts nothing: the host serves `handle` and runs `jobs`. */
export function createDesk(host: Host): Desk {
  const { settings, log, now, resolve, sendMail, mailbox } = host;
  const bucket = settings.s3 && createS3Bucket(settings.s3);
  const jobs = new JobRunner(log);
  const store = jobs.watch(host.store);
  const mail = mailSetupOf(settings, sendMail, mailbox);
  const context = { store, bucket, now, log, sendsMail: mail.out !== "Off" };

  const send = createWebhookSender({ allowPrivate: settings.webhookAllowPrivate, fetch, resolve });
  // It hears of edits to endpoints, and its own commits must not count as such.
  jobs.add(
    deliveryJob({ ...context, store: host.store, actor: "webhooks", send }, host.isRemote ?? false),
  );
  jobs.add(cleanUpJob({ ...context, actor: "clean-up" }));
  jobs.add(idleJob({ ...context, actor: "rules" }));
  jobs.add(breachJob({ ...context, actor: "SLA" }));
  if (context.sendsMail) {
    const transport = sendMail ? { send: sendMail } : showOnly(mail);
    jobs.add(sendingJob({ ...context, actor: "Mail", letterhead: mail.letterhead, ...transport }));
  }
  if (mailbox) {
    const fetcher = { ...context, actor: "Mail", mailroom: mail, maxBytes: settings.maxMailBytes };
    jobs.add(fetchingJob(fetcher, mailbox));
  }

  const dependencies = { settings, store, bucket, csv, mail, log, now, serveMcp };
  const app = createApp(dependencies);
  const { publicUrl } = mail.letterhead;
  const provider = settings.oidc && publicUrl
    ? oidcProvider(settings.oidc, `${publicUrl}/sign-in/callback`)
    : undefined;
  const entrance = createEntrance(dependencies, app, provider);
  const api: Api = (request, page) => app.fetch(request, { page });
  // The console's comes last, since it has the page for every address that is left.
  if (entrance.offers.portal) app.route("/", createPortal(api, entrance));
  app.route("/", createConsole(api, entrance));
  return {
    handle: handlerOf(app, settings.publicUrl),
    jobs,
    receiveMail: (raw) => receiveMail({ ...context, actor: "Mail" }, mail, raw),
  };
}
