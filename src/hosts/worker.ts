// @ts-types="./cloudflare-workers.d.ts"
import { env } from "cloudflare:workers";
import type { Allowance } from "../application/jobs/job.ts";
import { JobRunner } from "../application/jobs/job-runner.ts";
import { SECOND } from "../domain/instant.ts";
import { createRefusingApp } from "../http/app.ts";
import { handlerOf } from "../http/handler.ts";
import { createRemoteConnection } from "../storage/libsql/remote-connection.ts";
import { guardSchema } from "../storage/libsql/schema-guard.ts";
import { createLibsqlStore } from "../storage/libsql/store.ts";
import { createMemoryStore } from "../storage/memory/store.ts";
import { systemClock } from "./clock.ts";
import { type Config, readConfig } from "./config.ts";
import { createDesk, type Desk } from "./desk.ts";
import { createLogger } from "./logger.ts";

/**
 * The free plan allows 50 subrequests, and the request that came first has used some. `waitUntil`
 * allows 30 s, and the last piece of work needs time to end and be recorded.
 */
const ALLOWANCE: Allowance = { calls: 40, milliseconds: 12 * SECOND };

/** Parsing takes five times a mail's size, and an isolate has 128 MB. */
const MAX_MAIL_BYTES = 10 * 1024 * 1024;

type Bindings = typeof env;

interface ExecutionContext {
  waitUntil(work: Promise<unknown>): void;
}

function variablesIn(bindings: Bindings): Record<string, string> {
  // wrangler.toml lets a variable be a number or a boolean.
  return Object.fromEntries(Object.entries(bindings).map(([name, value]) => [name, String(value)]));
}

function start(variables: Record<string, string>): Desk {
  const config = readConfig(variables, { serving: true, edge: true });
  if (config.ok) return startDesk(config.value);

  const log = createLogger({ logLevel: "error", development: false }, console.log);
  const app = createRefusingApp({ code: "api.unexpected", message: config.error }, log);
  log("error", "bad settings", { fault: config.error });
  return {
    handle: handlerOf(app),
    jobs: new JobRunner(log),
    receiveMail: () => Promise.reject(new Error(config.error)),
  };
}

function startDesk(settings: Config): Desk {
  const store = settings.provider === "memory"
    ? createMemoryStore()
    : createLibsqlStore(guardSchema(createRemoteConnection(settings.database)));
  const log = createLogger(settings, console.log);
  return createDesk({
    settings: { ...settings, maxMailBytes: MAX_MAIL_BYTES },
    store,
    log,
    now: systemClock(),
  });
}

let current: { readonly settings: string; readonly desk: Desk } | undefined;

/** Cloudflare may keep an isolate when only a secret changes, and an old key must stop working. */
function deskFor(bindings: Bindings): Desk {
  const variables = variablesIn(bindings);
  const settings = JSON.stringify(variables);
  if (current?.settings !== settings) current = { settings, desk: start(variables) };
  return current.desk;
}

// Here the work counts against the start-up's second, and not against the first request. So wiring
// a desk may use no I/O, timer or random value.
deskFor(env);

export default {
  async fetch(
    request: Request,
    bindings: Bindings,
    execution: ExecutionContext,
  ): Promise<Response> {
    const { handle, jobs } = deskFor(bindings);
    const response = await handle(request);
    execution.waitUntil(jobs.runWoken(ALLOWANCE));
    return response;
  },
  scheduled(_controller: unknown, bindings: Bindings): Promise<void> {
    return deskFor(bindings).jobs.runAll(ALLOWANCE);
  },
};
