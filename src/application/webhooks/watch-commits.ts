import type { Store } from "../ports/store.ts";

export interface WatchedStore {
  readonly store: Store;
  /** How often an endpoint has been edited or removed through it. */
  readonly edits: () => number;
}

/** The same store, calling `wake` after each commit that an endpoint may be waiting for. */
export function watchCommits(store: Store, wake: () => void): WatchedStore {
  let edits = 0;
  const commit: Store["commit"] = async (writes) => {
    const receipt = await store.commit(writes);
    if (
      writes.some((write) => "of" in write && write.of === "webhooks" && write.kind !== "addRecord")
    ) edits++;
    if (receipt.ok && receipt.value.hasListeners) wake();
    return receipt;
  };
  return { store: { ...store, commit }, edits: () => edits };
}
