import type { JSX } from "hono/jsx/jsx-runtime";
import type { Agent, TicketPage, TicketQuery } from "../../../client/index.ts";
import { need, PageError } from "../../page-error.ts";
import { Refusal } from "../../views/fields.tsx";
import { formatCount } from "../../views/marks.tsx";
import { allAgents, type PageContext } from "../context.ts";
import { agentOf, NO_OWN_AGENT, ownAssignment } from "../own-agent.ts";
import { filtersIn, queueLink, type QueueState, readQueueState } from "../queue-state.ts";
import { type View, VIEWS } from "../queue-views.ts";
import { can } from "../session.ts";
import { PageHeader, renderPage } from "../views/layout.tsx";
import { QueueFilters } from "../views/queue-filters.tsx";
import { TicketTable } from "../views/ticket-table.tsx";

const PAGE_SIZE = 50;

export async function showQueue(c: PageContext): Promise<Response> {
  if (!can(c, "read")) return c.redirect("/new");
  const desk = c.get("desk");
  const state = readQueueState(c.req.queries());
  const { view, cursor, count, ...given } = state;
  if (cursor ?? count) {
    const detail = "The queue takes no cursor or count. Leave them out, and use page.";
    throw new PageError({ status: 400, title: "Bad request", detail });
  }

  const agents = await allAgents(c);
  const assigneeId = view === "mine" ? agentOf(c.get("caller"), agents)?.id : undefined;
  // The API judges what the address says.
  const query = { ...VIEWS[view].query, assigneeId, pageSize: PAGE_SIZE, ...given } as TicketQuery;
  const result = view === "mine" && !assigneeId ? undefined : await desk.tickets.list(query);
  const page = result?.ok ? result.value : undefined;
  const problem = result?.ok === false ? result.error : undefined;
  const errors = Object.entries(problem?.errors ?? {});

  return renderPage(
    c,
    { title: VIEWS[view].label, current: `/?view=${view}`, status: problem?.status },
    <>
      <PageHeader title={`${VIEWS[view].label}${view === "mine" ? "" : " tickets"}`}>
        {page && <span class="count">{formatCount(page.totalCount ?? 0)}</span>}
      </PageHeader>
      <QueueFilters state={state} agents={agents} />
      <Refusal problem={problem} />
      {errors.map(([name, messages]) => (
        <p class="notice error" role="alert">{name}: {messages.join(" ")}</p>
      ))}
      {page?.items.length
        ? (
          <>
            <TicketTable tickets={page.items} state={state} />
            <Pager page={page} state={state} />
          </>
        )
        : !problem && await nothingHere(c, state, view, agents)}
    </>,
  );
}

function Pager({ page, state }: { page: TicketPage; state: QueueState }): JSX.Element {
  const number = page.page ?? 1;
  const before = (number - 1) * page.pageSize;
  const link = (to: number): string => queueLink({ ...state, page: `${to}` });
  return (
    <nav class="pager" aria-label="Pages">
      <p>
        {formatCount(before + 1)}–{formatCount(before + page.items.length)} of{" "}
        {formatCount(page.totalCount ?? 0)}
      </p>
      {page.hasPreviousPage && <a class="button" rel="prev" href={link(number - 1)}>Previous</a>}
      {page.hasNextPage && <a class="button" rel="next" href={link(number + 1)}>Next</a>}
    </nav>
  );
}

async function nothingHere(
  c: PageContext,
  state: QueueState,
  view: View,
  agents: readonly Agent[],
): Promise<JSX.Element> {
  const desk = c.get("desk");
  const [{ items }, { mailOut }] = await Promise.all([
    need(desk.tickets.list({ pageSize: 1, count: false })),
    need(desk.desk()),
  ]);
  if (items.length === 0) {
    return (
      <div class="empty">
        <h2>Your desk is ready</h2>
        <p>
          Create the first ticket, or bring yours from another desk. To look around with sample
          tickets, run <code>edgedesk demo</code>.
        </p>
        <div class="buttons">
          {can(c, "create") && <a class="button primary" href="/new">Create a ticket</a>}
          {can(c, "administer") && mailOut === "Shown" && (
            <a class="button" href="/admin/mail">Try a sample mail</a>
          )}
          {can(c, "administer") && <a class="button" href="/admin/transfer">Import a CSV file</a>}
        </div>
      </div>
    );
  }
  const search = view === "all" ? undefined : state.search;
  const howToTake = ownAssignment(c, agents) ? "Open a ticket and choose Take it." : NO_OWN_AGENT;
  const narrowed = filtersIn(state).length > 0 || state.page;
  return (
    <div class="empty">
      <h2>{narrowed ? "No tickets match" : "Nothing here"}</h2>
      <p>
        {narrowed
          ? "Try fewer words or filters."
          : view === "mine"
          ? howToTake
          : `No ticket is ${view} right now.`}
      </p>
      <a class="button" href={queueLink({ view: "all", search })}>
        {search ? "Search all tickets" : "See all tickets"}
      </a>
    </div>
  );
}
