import { MINUTE, SECOND } from "../../domain/instant.ts";
import { isDue } from "../../domain/webhook.ts";
import type { Budget, Job } from "../jobs/job.ts";
import type { Write } from "../ports/writes.ts";
import { type Courier, deliverEvents } from "./deliver-events.ts";

/** The store calls of a turn: the events, the lease, the progress, and the look for more. */
const CALLS_PER_TURN = 4;
/** An instance hears of its own commits at once. These looks find those of an import, or of a crash. */
const WATCH_INTERVAL = { local: SECOND, remote: MINUTE };

export function deliveryJob(courier: Omit<Courier, "allow" | "epoch">, isRemote: boolean): Job {
  let edits = 0;
  return {
    name: "webhooks",
    hear(writes, { hasListeners }) {
      if (writes.some(editsAnEndpoint)) edits++;
      return hasListeners;
    },
    async look() {
      const outbox = await courier.store.webhooks.outbox();
      const { webhooks, newestSequence } = outbox;
      const work = (budget: Budget): Promise<void> =>
        deliverEvents({
          ...courier,
          allow: (attempts) => budget.take(attempts, CALLS_PER_TURN),
          epoch: () => budget.isStopping() ? -1 : edits,
        }, outbox);
      const waits = webhooks.filter(({ paused }) => !paused).map(
        ({ lastSequence, nextAttemptAt, leasedUntil }) => {
          if (lastSequence >= newestSequence) return WATCH_INTERVAL[isRemote ? "remote" : "local"];
          const heldUntil = nextAttemptAt ?? courier.now();
          return leasedUntil
            ? SECOND
            : Math.max(Date.parse(heldUntil) - Date.parse(courier.now()), SECOND);
        },
      );
      return {
        lookAgainIn: Math.min(MINUTE, ...waits),
        work: webhooks.some((each) => isDue(each, newestSequence, courier.now()))
          ? work
          : undefined,
      };
    },
  };
}

function editsAnEndpoint(write: Write): boolean {
  return (write.kind === "updateRecord" || write.kind === "removeRecord") &&
    write.of === "webhooks";
}
