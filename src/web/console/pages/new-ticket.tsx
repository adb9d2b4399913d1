import { type Draft, once, readForm } from "../../forms.ts";
import { FormKey, Refusal } from "../../views/fields.tsx";
import type { PageContext } from "../context.ts";
import { can } from "../session.ts";
import { PageHeader, renderPage } from "../views/layout.tsx";
import { TicketFields, ticketFieldsOf } from "../views/ticket-form.tsx";

export function showNewTicket(c: PageContext): Promise<Response> {
  return newTicketPage(c, { values: { priority: "Medium" } });
}

export async function createTicket(c: PageContext): Promise<Response> {
  const values = await readForm(c);
  const ticket = await c.get("desk").tickets.create(ticketFieldsOf(values), once(values));
  if (!ticket.ok) return newTicketPage(c, { values, problem: ticket.error });
  return c.redirect(
    can(c, "read") ? `/tickets/${ticket.value.id}` : `/new?created=${ticket.value.number}`,
    303,
  );
}

function newTicketPage(c: PageContext, draft: Draft): Promise<Response> {
  const created = Number(c.req.query("created"));
  return renderPage(
    c,
    { title: "New ticket", status: draft.problem?.status },
    <>
      <PageHeader title="New ticket" />
      <form method="post" action="/new" class="sheet">
        {created > 0 && <p class="notice success" role="status">Ticket #{created} was created.</p>}
        <Refusal problem={draft.problem} />
        <FormKey draft={draft} />
        <TicketFields draft={draft} />
        <div class="buttons">
          <button type="submit" class="primary">Create ticket</button>
        </div>
      </form>
    </>,
  );
}
