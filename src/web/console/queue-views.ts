import type { TicketFilter } from "../../client/index.ts";
import { OPEN_STATUSES } from "../../contract/vocabulary.ts";

export const VIEWS = {
  open: { label: "Open", icon: "inbox", filter: { statuses: OPEN_STATUSES } },
  mine: { label: "Mine", icon: "person", filter: { statuses: OPEN_STATUSES } },
  unassigned: {
    label: "Unassigned",
    icon: "nobody",
    filter: { statuses: OPEN_STATUSES, unassigned: true },
  },
  overdue: { label: "Overdue", icon: "clock", filter: { overdue: true } },
  all: { label: "All", icon: "list", filter: {} },
} as const satisfies Record<string, { label: string; icon: string; filter: TicketFilter }>;

export type View = keyof typeof VIEWS;

export function viewNamed(name: string = ""): View {
  return Object.hasOwn(VIEWS, name) ? name as View : "open";
}
