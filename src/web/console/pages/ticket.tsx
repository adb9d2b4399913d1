import {
  type AgentId,
  type ApiResult,
  asId,
  type Assignment,
  type Status,
} from "../../../client/index.ts";
import { asShown, BLANK, type Draft, once, readForm, ticketIdOf } from "../../forms.ts";
import { LARGEST_PAGE, need, needAll, PageError } from "../../page-error.ts";
import { FormKey, Hidden, Refusal, TextArea } from "../../views/fields.tsx";
import { Icon } from "../../views/marks.tsx";
import { allAgents, type PageContext } from "../context.ts";
import { agentOf } from "../queue-views.ts";
import { can } from "../session.ts";
import { renderPage } from "../views/layout.tsx";
import { TicketPanel } from "../views/ticket-panel.tsx";
import { Timeline } from "../views/timeline.tsx";

/** People quote a ticket's number, so that is an address for it too. */
export async function showTicket(c: PageContext): Promise<Response> {
  if (!/^[1-9]\d{0,14}$/.test(ticketIdOf(c))) return ticketPage(c, BLANK);

  const number = Number(ticketIdOf(c));
  const [ticket] = (await need(c.get("desk").tickets.list({ number, count: false }))).items;
  if (ticket) return c.redirect(`/tickets/${ticket.id}`);
  throw new PageError({
    status: 404,
    title: "Resource not found",
    detail: `There is no ticket #${number}.`,
  });
}

export async function replyToTicket(c: PageContext): Promise<Response> {
  const values = await readForm(c);
  const fields = { content: values.content ?? "", internal: values.internal === "true" };
  const comment = await c.get("desk").comments.add(
    asShown(ticketIdOf(c), values),
    fields,
    once(values),
  );
  if (!comment.ok) return ticketPage(c, { values, problem: comment.error });
  return c.redirect(`/tickets/${ticketIdOf(c)}#${comment.value.id}`, 303);
}

export async function moveTicket(c: PageContext): Promise<Response> {
  const values = await readForm(c);
  const ticket = asShown(ticketIdOf(c), values);
  return afterChange(
    c,
    await c.get("desk").tickets.changeStatus(ticket, values.newStatus as Status, once(values)),
  );
}

export async function assignTicket(c: PageContext): Promise<Response> {
  const values = await readForm(c);
  const { name, agentId } = c.get("caller");
  const myself: Assignment = agentId ? { agentId } : { assigneeName: name };
  const assignment = values.take
    ? myself
    : { agentId: values.agentId ? asId<AgentId>(values.agentId) : null };
  return afterChange(
    c,
    await c.get("desk").tickets.assign(asShown(ticketIdOf(c), values), assignment, once(values)),
  );
}

export async function deleteTicket(c: PageContext): Promise<Response> {
  const result = await c.get("desk").tickets.delete(asShown(ticketIdOf(c), await readForm(c)));
  return result.ok || result.error.code === "ticket.not_found"
    ? c.redirect("/", 303)
    : afterChange(c, result);
}

function afterChange(c: PageContext, result: ApiResult<unknown>): Response | Promise<Response> {
  if (result.ok) return c.redirect(`/tickets/${ticketIdOf(c)}`, 303);
  return ticketPage(c, { values: {}, problem: result.error });
}

async function ticketPage(c: PageContext, draft: Draft): Promise<Response> {
  const desk = c.get("desk");
  // The ticket comes first, so that its version is never newer than the history that is shown.
  const ticket = await need(desk.tickets.get(ticketIdOf(c)));
  const { id, number, title, version } = ticket;
  const editable = can(c, "change") && ticket.status !== "Closed";
  const [events, comments, agents] = await Promise.all([
    needAll(desk.auditEvents.walk(id, LARGEST_PAGE)),
    ticket.commentCount > ticket.comments.length
      ? needAll(desk.comments.walk(id, LARGEST_PAGE))
      : ticket.comments,
    editable ? allAgents(c) : [],
  ]);
  const isMine = ticket.assigneeId === agentOf(c.get("caller"), agents)?.id;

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
      <div class="ticket">
        <div class="story">
          <h1 dir="auto">{title}</h1>
          <p class="text" dir="auto">{ticket.description}</p>
        </div>
        <TicketPanel
          ticket={ticket}
          agents={agents}
          editable={editable}
          isMine={isMine}
          erasable={can(c, "administer")}
        />
        <div class="story">
          <h2>Activity</h2>
          <Timeline events={events} comments={comments} createdAt={ticket.createdAt} />
          {can(c, "change") && (
            <form method="post" action={`/tickets/${id}/reply`} class="reply">
              <FormKey draft={draft} />
              <Hidden values={{ version }} />
              <TextArea draft={draft} name="content" label="Reply" rows={4} keepAs={id} />
              <div class="buttons">
                <button type="submit" class="primary">Send reply</button>
                <button type="submit" name="internal" value="true">
                  <Icon name="lock" />Add internal note
                </button>
              </div>
            </form>
          )}
        </div>
      </div>
    </>,
  );
}
