import type { Instant } from "../domain/instant.ts";
import type { Stamp } from "../domain/tickets/events.ts";
import type { Store } from "./ports/store.ts";
import type { IdempotencyRecord } from "./ports/writes.ts";

/** All that a use case knows of the world. */
export interface Context {
  readonly store: Store;
  /** The caller's name, as the audit trail shows it. */
  readonly actor: string;
  readonly now: () => Instant;
  /** The request's idempotency key. A unit of work stores it along with the change. */
  readonly idempotency?: Pick<IdempotencyRecord, "owner" | "key" | "fingerprint">;
}

export function stampOf({ actor, now }: Context): Stamp {
  return { actor, at: now() };
}
