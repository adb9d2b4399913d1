import { type View, viewNamed } from "./queue-views.ts";

/** All that the queue shows follows from its address: a view, and parameters of `GET /tickets`. */
export type QueueState = Readonly<Record<string, string | undefined>>;

const NO_FILTERS = ["view", "sortField", "sortDirection", "page", "pageSize"];

export function queueLink(state: QueueState): string {
  return `/?${new URLSearchParams(
    Object.entries(state).flatMap(([name, value]) => value ? [[name, value]] : []),
  )}`;
}

export function tagLink(tag: string): string {
  return queueLink({ view: "all", tags: tag.includes(",") ? `"${tag}"` : tag });
}

export function readQueueState(query: Record<string, string[]>): QueueState & { view: View } {
  const state = Object.fromEntries(
    Object.entries(query).map(([name, values]) => [name, values.filter(Boolean).join()]).filter((
      [, value],
    ) => value),
  );
  // A number means that very ticket, and a filter without a view all that it matches.
  const isAnywhere = /^#\d+$/.test(state.search ?? state.q ?? "") ||
    (!state.view && filtersIn(state).length > 0);
  return { ...state, view: isAnywhere ? "all" : viewNamed(state.view) };
}

export function filtersIn(state: QueueState): string[] {
  return Object.keys(state).filter((name) => !NO_FILTERS.includes(name));
}
