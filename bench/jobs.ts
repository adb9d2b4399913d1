import { SORT_FIELDS } from "../src/domain/tickets/ticket-search.ts";
import type { BenchRequest } from "./load.ts";
import { RARE_WORD, type SampleDesk } from "./sample-desk.ts";
import { seededRandom, words } from "./sample-text.ts";

const OPEN = "statuses=New,Triaged,InProgress,Waiting";

export const [GET, FIRST_PAGE, CREATE] = [
  "Get a ticket",
  "First page of 25 with totals",
  "Create a ticket",
];

/** The requests of each job. Creating comes last, because it changes the desk. */
export function jobsOn({ ticketIds, cursors, agentIds }: SampleDesk): Map<string, BenchRequest[]> {
  const random = seededRandom();
  const creates = Array.from(
    { length: 2000 },
    () => ({ title: words(random, 6), description: words(random, 30) }),
  );
  return new Map<string, BenchRequest[]>([
    [GET, ticketIds.map((id) => [`/tickets/${id}`])],
    [FIRST_PAGE, [["/tickets"]]],
    ["A cursor page deep in the list", cursors.map((cursor) => [`/tickets?cursor=${cursor}`])],
    ...SORT_FIELDS.filter((field) => field !== "Number").map((field): [string, BenchRequest[]] => [
      `Open queue by ${field}`,
      ["Asc", "Desc"].map((
        direction,
      ) => [`/tickets?${OPEN}&sortField=${field}&sortDirection=${direction}`]),
    ]),
    ["One agent's open tickets", agentIds.map((id) => [`/tickets?${OPEN}&assigneeId=${id}`])],
    ["Search for a rare word", [[`/tickets?q=${RARE_WORD}`]]],
    ["Dashboard", [["/dashboard/summary"]]],
    [CREATE, creates.map((body) => ["/tickets", body])],
  ]);
}
