import type { Allowance } from "../application/jobs/job.ts";
import { JobRunner } from "../application/jobs/job-runner.ts";
import { SECOND } from "../domain/instant.ts";
import { createRefusingApp } from "../http/app.ts";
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

type Bindings = Readonly<Record<string, unknown>>;

interface ExecutionContext {
  waitUntil(work: Promise<unknown>): void;
}

function start(bindings: Bindings): Desk {
  // wrangler.toml lets a variable be a number or a boolean.
  const variables = Object.entries(bindings).map(([name, value]) => [name, String(value)]);
  const config = readConfig(Object.fromEntries(variables), { serving: true, edge: true });
  if (config.ok) return startDesk(config.value);

  const log = createLogger({ logLevel: "error", development: false }, console.log);
  const app = createRefusingApp({ code: "api.unexpected", message: config.error }, log);
  log("error", "bad settings", { fault: config.error });
  return { app, jobs: new JobRunner([], log) };
}

function startDesk(settings: Config): Desk {
  const store = settings.provider === "memory"
    ? createMemoryStore()
    : createLibsqlStore(guardSchema(createRemoteConnection(settings.database)));
  const log = createLogger(settings, console.log);
  return createDesk({ settings, store, log, now: systemClock() });
}

/** Bindings arrive with the first request, and are the same object until they change. */
const desks = new WeakMap<Bindings, Desk>();

function deskFor(bindings: Bindings): Desk {
  const desk = desks.get(bindings) ?? start(bindings);
  desks.set(bindings, desk);
  return desk;
}

export default {
  async fetch(
    request: Request,
    bindings: Bindings,
    execution: ExecutionContext,
  ): Promise<Response> {
    const { app, jobs } = deskFor(bindings);
    const response = await app.fetch(request);
    execution.waitUntil(jobs.runWoken(ALLOWANCE));
    return response;
  },
  scheduled(_controller: unknown, bindings: Bindings): Promise<void> {
    return deskFor(bindings).jobs.runAll(ALLOWANCE);
  },
};
