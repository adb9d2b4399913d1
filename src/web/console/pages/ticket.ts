import {
  type AgentId,
  type ApiResult,
  asId,
  type Assignment,
  type Status,
} from "../../../client/index.ts";
import { asShown, BLANK, once, readForm, ticketIdOf } from "../../forms.ts";
import { need, PageError } from "../../page-error.ts";
import { messageOf, readFormWithFiles } from "../../uploads.ts";
import { allAgents, type PageContext } from "../context.ts";
import { NO_OWN_AGENT, ownAssignment } from "../own-agent.ts";
import { ticketPage } from "../views/ticket-page.tsx";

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
  const { values, problem } = await readFormWithFiles(c, c.get("desk"));
  if (problem) return ticketPage(c, { values, problem });

  const { text, attachmentIds } = messageOf(values, "content");
  const fields = { content: text, attachmentIds, internal: values.internal === "true" };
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
  const assignment = values.take
    ? await toMyself(c)
    : { agentId: values.agentId ? asId<AgentId>(values.agentId) : null };
  return afterChange(
    c,
    await c.get("desk").tickets.assign(asShown(ticketIdOf(c), values), assignment, once(values)),
  );
}

async function toMyself(c: PageContext): Promise<Assignment> {
  const assignment = ownAssignment(c, await allAgents(c));
  if (!assignment) throw new PageError({ status: 403, title: "Forbidden", detail: NO_OWN_AGENT });
  return assignment;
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
