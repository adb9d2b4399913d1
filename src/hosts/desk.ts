import { csv } from "../adapters/csv/csv.ts";
import { createWebhookSender, type SenderOptions } from "../adapters/webhooks/webhook-sender.ts";
import { JobRunner } from "../application/jobs/job-runner.ts";
import { deliveryJob } from "../application/webhooks/delivery-job.ts";
import { createApp } from "../http/app.ts";
import type { Dependencies } from "../http/environment.ts";
import { handlerOf } from "../http/handler.ts";
import { createConsole } from "../web/console/app.tsx";

/** What differs from one host to the next. */
export type Host = Omit<Dependencies, "csv"> & Pick<SenderOptions, "resolve">;

export interface Desk {
  /** The API, with the console beside it. */
  readonly handle: (request: Request) => Response | Promise<Response>;
  readonly jobs: JobRunner;
}

/** The one place that wires a desk. It starts nothing: the host serves `handle` and runs `jobs`. */
export function createDesk({ settings, store, log, now, resolve }: Host): Desk {
  const send = createWebhookSender({ allowPrivate: settings.webhookAllowPrivate, fetch, resolve });
  const jobs = new JobRunner([deliveryJob({ store, now, actor: "webhooks", log, send })], log);

  const app = createApp({ settings, store: jobs.watch(store), csv, log, now });
  app.route("/", createConsole((request) => app.fetch(request)));
  return { handle: handlerOf(app, settings.publicUrl), jobs };
}
