import type { JSX } from "hono/jsx/jsx-runtime";
import type { RequestListing } from "../../../client/index.ts";

type RequestState = RequestListing["state"];

const LABELS: Record<RequestState, string> = {
  Open: "Open",
  AwaitingYou: "Waiting for you",
  Solved: "Solved",
};

export function State({ state }: { state: RequestState }): JSX.Element {
  return <span class={`state state-${state}`}>{LABELS[state]}</span>;
}
