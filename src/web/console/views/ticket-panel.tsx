import type { JSX } from "hono/jsx/jsx-runtime";
import type { Agent, Channel, Ticket, TicketListing } from "../../../client/index.ts";
import type { Draft } from "../../forms.ts";
import { FormKey, Hidden, type Option, Options } from "../../views/fields.tsx";
import { Person, PriorityMark, StatusMark, Tags } from "../../views/marks.tsx";
import { Property } from "../../views/property.tsx";
import { Time } from "../../views/times.tsx";
import { queueLink, tagLink } from "../queue-state.ts";
import { TicketRemovals } from "./ticket-removals.tsx";

const CHANNELS: Record<Channel, string> = {
  Api: "Console or API",
  Email: "Email",
  Portal: "Portal",
};

interface PanelProps {
  readonly ticket: Ticket;
  readonly agents: readonly Agent[];
  readonly draft: Draft;
  readonly editable: boolean;
  readonly mayTake: boolean;
  readonly isAdmin: boolean;
}

/** A ticket's properties, and the changes that are open to this user. */
export function TicketPanel(
  { ticket, agents, draft, editable, mayTake, isAdmin }: PanelProps,
): JSX.Element {
  const { id, version, requester, dueAt, resolvedAt, externalId, tags, cc } = ticket;
  const path = `/tickets/${id}`;
  const choices = agents.filter((agent) => agent.active || agent.id === ticket.assigneeId)
    .map(({ id, name }): Option => [id, name]);

  return (
    <aside class="panel" aria-label="Properties">
      <dl>
        <Property name="Status">
          <StatusMark status={ticket.status} />
        </Property>
        {editable && (
          <Property name="Move to">
            <form method="post" action={`${path}/status`} class="buttons">
              <MoveButtons ticket={ticket} />
            </form>
          </Property>
        )}
        <Property name="Assignee">
          {!editable
            ? <Person name={ticket.assignee} />
            : (
              <form method="post" action={`${path}/assign`} class="buttons">
                <FormKey />
                <Hidden values={{ version }} />
                <select name="agentId" aria-label="Assignee" autocomplete="off">
                  <Options options={[["", "Unassigned"], ...choices]} chosen={ticket.assigneeId} />
                </select>
                <button type="submit">Assign</button>
                {mayTake && <button type="submit" name="take" value="true">Take it</button>}
              </form>
            )}
        </Property>
        <Property name="Priority">
          <PriorityMark priority={ticket.priority} />
        </Property>
        {dueAt && (
          <Property name={ticket.isOverdue ? "Overdue" : "Due"}>
            <span class={ticket.isOverdue ? "late" : undefined}>
              <Time at={dueAt} />
            </span>
          </Property>
        )}
        {requester && (
          <Property name="Requester">
            <p>{requester.name}</p>
            {requester.email && (
              <a
                class="link"
                href={queueLink({ view: "all", requesterEmail: requester.email })}
                title="All of their tickets"
              >
                {requester.email}
              </a>
            )}
          </Property>
        )}
        {cc.length > 0 && <Property name="Cc">{cc.map((address) => <p>{address}</p>)}</Property>}
        <Property name="Channel">{CHANNELS[ticket.channel]}</Property>
        {tags.length > 0 && (
          <Property name="Tags">
            <Tags tags={tags} linkTo={tagLink} />
          </Property>
        )}
        {externalId && <Property name="External id">{externalId}</Property>}
        <Property name="Created">
          <Time at={ticket.createdAt} />
        </Property>
        {resolvedAt && (
          <Property name="Resolved">
            <Time at={resolvedAt} />
          </Property>
        )}
      </dl>
      {isAdmin && <TicketRemovals ticket={ticket} draft={draft} />}
    </aside>
  );
}

/** The inside of a form: one button for each allowed move. */
export function MoveButtons({ ticket }: { ticket: TicketListing }): JSX.Element {
  return (
    <>
      <FormKey />
      <Hidden values={{ id: ticket.id, version: ticket.version }} />
      {ticket.allowedTransitions.map((status) => (
        <button type="submit" name="newStatus" value={status}>
          <StatusMark status={status} />
        </button>
      ))}
    </>
  );
}
