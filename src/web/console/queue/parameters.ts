import type { TicketQuery } from "../../../client/index.ts";

// The parameters of `GET /tickets`, which the queue's address and a saved view both hold.

/** These take several values. */
export const LISTS: readonly string[] = ["statuses", "priorities", "channels", "tags"];

const LABELS = new Map(Object.entries(
  {
    search: "Search",
    statuses: "Status",
    priorities: "Priority",
    channels: "Channel",
    tags: "Tags",
    requesterEmail: "Requester",
    assigneeId: "Assignee",
    unassigned: "Unassigned",
    awaitingReply: "Needs a reply",
    overdue: "Overdue",
    spam: "Spam",
    merged: "Merged",
    slaBreached: "SLA breached",
    sortField: "Sort by",
    sortDirection: "Direction",
    q: "Words",
    assignee: "Assignee's name",
    number: "Number",
    externalId: "External id",
    createdFrom: "Created from",
    createdTo: "Created before",
    resolvedFrom: "Resolved from",
    resolvedTo: "Resolved before",
    pageSize: "Page size",
    count: "Count",
  } satisfies Record<Exclude<keyof TicketQuery, "page" | "cursor">, string>,
));

export function parameterLabel(name: string): string {
  return LABELS.get(name) ?? name;
}
