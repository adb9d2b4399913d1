import type { JSX } from "hono/jsx/jsx-runtime";
import type { Agent, TicketPage, TicketQuery } from "../../../client/index.ts";
import { OPEN_STATUSES, PRIORITIES, STATUSES } from "../../../contract/vocabulary.ts";
import { need } from "../../page-error.ts";
import { Hidden, type Option, Options, optionsOf, Refusal } from "../../views/fields.tsx";
import { formatCount, Icon, statusLabel } from "../../views/marks.tsx";
import { allAgents, type PageContext } from "../context.ts";
import { agentOf, type View, viewNamed, VIEWS } from "../queue-views.ts";
import { can } from "../session.ts";
import { PageHeader, renderPage } from "../views/layout.tsx";
import { queueLink, type QueueState, TicketTable } from "../views/ticket-table.tsx";

const FILTERS = ["q", "statuses", "priorities", "assigneeId", "tags"] as const;
const PARAMETERS = [...FILTERS, "sortField", "sortDirection", "page"];
const PAGE_SIZE = 50;

export async function showQueue(c: PageContext): Promise<Response> {
  if (!can(c, "read")) return c.redirect("/new");
  const desk = c.get("desk");
  // A number means that very ticket, whatever its status.
  const view = /^#\d+$/.test(c.req.query("q") ?? "") ? "all" : viewNamed(c.req.query("view"));
  const parameters = PARAMETERS.map((name) => [name, c.req.queries(name)?.join()]);
  const given = Object.fromEntries(parameters.filter(([, value]) => value));
  const state: QueueState = { view, ...given };

  const agents = await allAgents(c);
  const assigneeId = view === "mine" ? agentOf(c.get("caller"), agents)?.id : undefined;
  // The API judges what the address says.
  const query = { ...VIEWS[view].filter, assigneeId, ...given, pageSize: PAGE_SIZE } as TicketQuery;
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
      <Filters state={state} agents={agents} />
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
        : !problem && await nothingHere(c, view, state)}
    </>,
  );
}

function Filters({ state, agents }: { state: QueueState; agents: readonly Agent[] }): JSX.Element {
  const { view, sortField, sortDirection } = state;
  const statuses = view === "all" ? STATUSES : OPEN_STATUSES;
  function choice(name: string, label: string, options: readonly Option[]): JSX.Element {
    const chosen = state[name];
    // A link may ask for several at once, which no option stands for.
    const other = chosen && !options.some(([value]) => value === chosen) ? optionsOf([chosen]) : [];
    return (
      <select name={name} aria-label={label}>
        <Options options={[["", label], ...options, ...other]} chosen={chosen} />
      </select>
    );
  }
  return (
    <form class="filters" action="/" role="search" autocomplete="off">
      <Hidden values={{ view, sortField, sortDirection }} />
      <div class="search">
        <Icon name="search" />
        <input
          id="q"
          name="q"
          type="search"
          value={state.q}
          placeholder="Search words, or #42"
          aria-label="Search"
        />
      </div>
      {choice("statuses", "Status", statuses.map((status) => [status, statusLabel(status)]))}
      {choice("priorities", "Priority", optionsOf(PRIORITIES))}
      {view !== "mine" && view !== "unassigned" &&
        choice("assigneeId", "Assignee", agents.map(({ id, name }) => [id, name]))}
      <input name="tags" value={state.tags} placeholder="Tag" aria-label="Tag" size={8} />
      <button type="submit">Apply</button>
      {FILTERS.some((name) => state[name]) && (
        <a class="button quiet" href={queueLink({ view })}>Clear</a>
      )}
    </form>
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

async function nothingHere(c: PageContext, view: View, state: QueueState): Promise<JSX.Element> {
  if ((await need(c.get("desk").tickets.list({ pageSize: 1, count: false }))).items.length === 0) {
    return (
      <div class="empty">
        <h2>Your desk is ready</h2>
        <p>
          Create the first ticket, or bring yours from another desk. To look around with sample
          tickets, run <code>edgedesk demo</code>.
        </p>
        <div class="buttons">
          {can(c, "create") && <a class="button primary" href="/new">Create a ticket</a>}
          {can(c, "administer") && <a class="button" href="/admin/transfer">Import a CSV file</a>}
        </div>
      </div>
    );
  }
  const q = view === "all" ? undefined : state.q;
  const narrowed = FILTERS.some((name) => state[name]) || state.page;
  return (
    <div class="empty">
      <h2>{narrowed ? "No tickets match" : "Nothing here"}</h2>
      <p>
        {narrowed
          ? "Try fewer words or filters."
          : view === "mine"
          ? "Open a ticket and choose Take it."
          : `No ticket is ${view} right now.`}
      </p>
      <a class="button" href={queueLink({ view: "all", q })}>
        {q ? "Search all tickets" : "See all tickets"}
      </a>
    </div>
  );
}
