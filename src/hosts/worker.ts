import { createWebhookSender } from "../adapters/webhooks/webhook-sender.ts";
import { CALLS_PER_TURN, deliverEvents } from "../application/webhooks/deliver-events.ts";
import { watchCommits } from "../application/webhooks/watch-commits.ts";
import { SECOND } from "../domain/instant.ts";
import { createRefusingApp } from "../http/app.ts";
import { createRemoteConnection } from "../storage/libsql/remote-connection.ts";
import { guardSchema } from "../storage/libsql/schema-guard.ts";
import { createLibsqlStore } from "../storage/libsql/store.ts";
import { createMemoryStore } from "../storage/memory/store.ts";
import { systemClock } from "./clock.ts";
import { type Config, readConfig } from "./config.ts";
import { createDesk } from "./desk.ts";
import { createLogger } from "./logger.ts";

/** The free plan allows 50 subrequests, and the request that came first has used some. */
const DELIVERY_CALLS = 40;
/** `waitUntil` allows 30 s, and the last attempt needs time to end and be recorded. */
const DELIVERY_TIME = 12 * SECOND;

type Bindings = Readonly<Record<string, unknown>>;

interface ExecutionContext {
  waitUntil(work: Promise<unknown>): void;
}

interface Instance {
  fetch(request: Request, execution: ExecutionContext): Response | Promise<Response>;
  deliver(): Promise<void>;
}

function start(bindings: Bindings): Instance {
  // wrangler.toml lets a variable be a number or a boolean.
  const variables = Object.entries(bindings).map(([name, value]) => [name, String(value)]);
  const config = readConfig(Object.fromEntries(variables), { serving: true, edge: true });
  if (config.ok) return startDesk(config.value);

  const log = createLogger({ logLevel: "error", development: false }, console.log);
  const app = createRefusingApp({ code: "api.unexpected", message: config.error }, log);
  return {
    fetch: (request) => app.fetch(request),
    deliver: () => Promise.resolve(log("error", "webhook sweep skipped", { fault: config.error })),
  };
}

function startDesk(config: Config): Instance {
  const log = createLogger(config, console.log);

  const now = systemClock();
  const send = createWebhookSender({ allowPrivate: config.webhookAllowPrivate, fetch });
  const store = config.provider === "memory"
    ? createMemoryStore()
    : createLibsqlStore(guardSchema(createRemoteConnection(config.database)));

  // A flag and not a promise, because a Worker may not share a promise between requests.
  let deliveryWanted = false;
  const watched = watchCommits(store, () => deliveryWanted = true);
  const app = createDesk({ settings: config, store: watched.store, log, now });

  async function deliver(): Promise<void> {
    const deadline = Date.now() + DELIVERY_TIME;
    let callsLeft = DELIVERY_CALLS;
    // Whole backlogs for a few endpoints drain more than one event for each of many.
    function allow(attempts: number): number {
      const allowed = Math.min(attempts, callsLeft - CALLS_PER_TURN);
      if (allowed <= 0 || Date.now() > deadline) return 0;
      callsLeft -= CALLS_PER_TURN + allowed;
      return allowed;
    }
    const courier = { store, now, actor: "webhooks", log, send, allow, epoch: watched.edits };
    await deliverEvents(courier, await store.webhooks.outbox());
  }

  return {
    deliver,
    async fetch(request, execution) {
      const response = await app.fetch(request);
      if (deliveryWanted) execution.waitUntil(deliver());
      deliveryWanted = false;
      return response;
    },
  };
}

/** Bindings arrive with the first request, and are the same object until they change. */
const instances = new WeakMap<Bindings, Instance>();

function instanceFor(bindings: Bindings): Instance {
  const instance = instances.get(bindings) ?? start(bindings);
  instances.set(bindings, instance);
  return instance;
}

export default {
  fetch(
    request: Request,
    bindings: Bindings,
    execution: ExecutionContext,
  ): Response | Promise<Response> {
    return instanceFor(bindings).fetch(request, execution);
  },
  scheduled(_controller: unknown, bindings: Bindings): Promise<void> {
    return instanceFor(bindings).deliver();
  },
};
