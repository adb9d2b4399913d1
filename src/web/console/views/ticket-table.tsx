import type { JSX } from "hono/jsx/jsx-runtime";
import type { SortField, TicketMatch } from "../../../client/index.ts";
import { readSearch } from "../../../contract/vocabulary.ts";
import { Marked } from "../../views/marked.tsx";
import { Person, PriorityMark, StatusMark, Tags } from "../../views/marks.tsx";
import { Relative } from "../../views/times.tsx";
import { queueLink, type QueueState, rowLink, tagLink } from "../queue-state.ts";

/** A first click sorts these upwards. The others start with the newest or the highest. */
const ASCENDING_FIRST: readonly SortField[] = ["Title", "Status", "DueAt"];

export function TicketTable(
  { tickets, state }: { tickets: readonly TicketMatch[]; state: QueueState },
): JSX.Element {
  const { terms } = readSearch(state.search ?? "");
  function heading(field: SortField, label: string): JSX.Element {
    const sorted = field === (state.sortField ?? (state.search ? "Relevance" : "CreatedAt"));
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
        {tickets.map((ticket, index) => (
          <tr id={`t-${ticket.id}`}>
            <td class="Title">
              <div>
                <span class="number">#{ticket.number}</span>
                <a href={rowLink(ticket.id, state, index)} dir="auto" data-item>
                  <Marked text={ticket.title} terms={terms} />
                </a>
                <Tags tags={ticket.tags.slice(0, 2)} linkTo={tagLink} />
              </div>
              {ticket.excerpt && ticket.excerpt !== ticket.title && (
                <p class="excerpt" dir="auto">
                  <Marked text={ticket.excerpt} terms={terms} />
                </p>
              )}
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
