import type { JSX } from "hono/jsx/jsx-runtime";
import type { SortField, TicketListing } from "../../../client/index.ts";
import { Person, PriorityMark, StatusMark, Tags } from "../../views/marks.tsx";
import { Relative } from "../../views/times.tsx";

/** All that the queue shows follows from its address. */
export type QueueState = Readonly<Record<string, string | undefined>>;

export function queueLink(state: QueueState): string {
  return `/?${new URLSearchParams(
    Object.entries(state).flatMap(([name, value]) => value ? [[name, value]] : []),
  )}`;
}

/** A first click sorts these upwards. The others start with the newest or the highest. */
const ASCENDING_FIRST: readonly SortField[] = ["Title", "Status", "DueAt"];

export function TicketTable(
  { tickets, state }: { tickets: readonly TicketListing[]; state: QueueState },
): JSX.Element {
  function heading(field: SortField, label: string): JSX.Element {
    const sorted = field === (state.sortField ?? "CreatedAt");
    const ascending = state.sortDirection === "Asc";
    const next = sorted ? !ascending : ASCENDING_FIRST.includes(field);
    return (
      <th class={field} aria-sort={sorted ? (ascending ? "ascending" : "descending") : undefined}>
        <a
          href={queueLink({
            ...state,
            sortField: field,
            sortDirection: next ? "Asc" : "Desc",
            page: undefined,
          })}
        >
          {label}
        </a>
      </th>
    );
  }

  return (
    <table class="queue">
      <thead>
        <tr>
          {heading("Title", "Ticket")}
          {heading("Status", "Status")}
          {heading("Priority", "Priority")}
          <th class="Assignee">Assignee</th>
          {heading("DueAt", "Due")}
          {heading("UpdatedAt", "Updated")}
          {heading("CreatedAt", "Created")}
        </tr>
      </thead>
      <tbody>
        {tickets.map((ticket) => (
          <tr>
            <td class="Title">
              <div>
                <span class="number">#{ticket.number}</span>
                <a href={`/tickets/${ticket.id}`} dir="auto" data-item>{ticket.title}</a>
                <Tags tags={ticket.tags.slice(0, 2)} />
              </div>
            </td>
            <td class="Status">
              <StatusMark status={ticket.status} />
            </td>
            <td class="Priority">
              <PriorityMark priority={ticket.priority} />
            </td>
            <td class="Assignee">
              <Person name={ticket.assignee} />
            </td>
            <td class={ticket.isOverdue ? "DueAt late" : "DueAt"}>
              {ticket.dueAt && <Relative at={ticket.dueAt} />}
            </td>
            <td class="UpdatedAt">
              <Relative at={ticket.updatedAt} />
            </td>
            <td class="CreatedAt">
              <Relative at={ticket.createdAt} />
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
