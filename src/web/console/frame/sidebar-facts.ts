import type { TicketQuery } from "../../../client/index.ts";
import { LARGEST_PAGE } from "../../need.ts";
import type { PageContext, SidebarFacts } from "../context.ts";
import { VIEWS } from "../queue/built-in-views.ts";

/** Asks once for each request, so a page that asks early does not wait for it later. */
export function sidebarFacts(c: PageContext): Promise<SidebarFacts> {
  const facts = c.get("sidebar") ?? ask(c);
  c.set("sidebar", facts);
  return facts;
}

/** What fails is left out, since the page that reports a failure has a sidebar too. */
async function ask(c: PageContext): Promise<SidebarFacts> {
  const desk = c.get("desk");
  const assigneeId = c.get("caller").agentId;
  async function count(query: TicketQuery): Promise<number | undefined> {
    const result = await desk.tickets.list({ ...query, spam: false, pageSize: 1 });
    return result.ok ? result.value.totalCount ?? undefined : undefined;
  }
  const [summary, views, needsReply, mine] = await Promise.all([
    desk.summary(),
    desk.views.list(LARGEST_PAGE),
    count(VIEWS["needs-reply"].query),
    assigneeId ? count({ ...VIEWS.mine.query, assigneeId }) : undefined,
  ]);
  const all = summary.ok ? summary.value : undefined;
  return {
    counts: {
      "needs-reply": needsReply,
      open: all && all.newCount + all.triagedCount + all.inProgressCount + all.waitingCount,
      mine,
      unassigned: all?.unassignedCount,
      overdue: all?.overdueCount,
    },
    hasNoTickets: all !== undefined && !Object.values(all).some(Boolean),
    saved: views.ok ? views.value.items : [],
  };
}
