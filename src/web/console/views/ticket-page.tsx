import { type Draft, ticketIdOf } from "../../forms.ts";
import { LARGEST_PAGE, need, needAll } from "../../page-error.ts";
import { Refusal } from "../../views/fields.tsx";
import { allAgents, type PageContext } from "../context.ts";
import { ownAssignment } from "../own-agent.ts";
import { can } from "../session.ts";
import { renderPage } from "./layout.tsx";
import { Opening } from "./message.tsx";
import { ReplyBox } from "./reply-box.tsx";
import { TicketFlags } from "./ticket-flags.tsx";
import { TicketPanel } from "./ticket-panel.tsx";
import { Timeline } from "./timeline.tsx";

/** `draft` is whichever of the page's forms was refused. No two of them share a field. */
export async function ticketPage(c: PageContext, draft: Draft): Promise<Response> {
  const desk = c.get("desk");
  // The ticket comes first, so that its version is never newer than the history that is shown.
  const [ticket, settings] = await Promise.all([
    need(desk.tickets.get(ticketIdOf(c))),
    need(desk.desk()),
  ]);
  const { id, number, title, followUpOfId } = ticket;
  const editable = can(c, "change") && ticket.status !== "Closed";
  const [events, comments, agents, earlier] = await Promise.all([
    needAll(desk.auditEvents.walk(id, LARGEST_PAGE)),
    ticket.commentCount > ticket.comments.length
      ? needAll(desk.comments.walk(id, LARGEST_PAGE))
      : ticket.comments,
    editable ? allAgents(c) : [],
    followUpOfId && desk.tickets.get(followUpOfId),
  ]);
  const myself = ownAssignment(c, agents);
  const mayTake = myself !== undefined &&
    !("agentId" in myself && myself.agentId === ticket.assigneeId);
  const isAdmin = can(c, "administer");
  const thread = { ticket, mailOut: settings.mailOut, redactable: isAdmin };

  return renderPage(
    c,
    { title: `#${number} ${title}`, status: draft.problem?.status },
    <>
      <div class="bar">
        <p class="crumbs">
          <a href="/">Tickets</a> / <b>#{number}</b>
        </p>
        {editable && <a class="button" href={`/tickets/${id}/edit`}>Edit</a>}
      </div>
      <Refusal problem={draft.problem} />
      {draft.problem?.errors && draft.values.content !== undefined && (
        <p class="notice error" role="alert">
          Your message was not saved. <a href="#content">It is still below</a>, with what to fix.
        </p>
      )}
      <div class="ticket">
        <div class="story">
          <h1 dir="auto">{title}</h1>
          <TicketFlags ticket={ticket} earlier={earlier?.ok ? earlier.value : undefined} />
          <Opening thread={thread} />
        </div>
        <TicketPanel
          ticket={ticket}
          agents={agents}
          draft={draft}
          editable={editable}
          mayTake={mayTake}
          isAdmin={isAdmin}
        />
        <div class="story">
          <h2>Activity</h2>
          <Timeline thread={thread} events={events} comments={comments} />
          {can(c, "change") && (
            <ReplyBox ticket={ticket} settings={settings} draft={draft} isAdmin={isAdmin} />
          )}
        </div>
      </div>
    </>,
  );
}
