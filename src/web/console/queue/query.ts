import { asId, type TicketQuery, type ViewId } from "../../../client/index.ts";
import { need } from "../../need.ts";
import { PageError } from "../../page-error.ts";
import { allAgents, type PageContext } from "../context.ts";
import { agentOf } from "../own-agent.ts";
import { VIEWS } from "./built-in-views.ts";
import { namesATicket, type ReadState } from "./state.ts";

const PAGE_SIZE = 50;

interface Queue {
  /** Only a saved view has one. */
  readonly name?: string;
  /** Missing for the Mine of a caller who is no agent. */
  readonly query?: TicketQuery;
}

/** What an address asks of `GET /tickets`. The API judges the parameters. */
export async function queueAt(c: PageContext, state: ReadState): Promise<Queue> {
  const { view, saved, cursor, count, ...given } = state;
  if (cursor ?? count) {
    const detail = "The queue takes no cursor or count. Leave them out, and use page.";
    throw new PageError({ status: 400, title: "Bad request", detail });
  }
  const caller = c.get("caller");
  const assigneeId = view === "mine"
    ? caller.agentId ?? agentOf(caller, await allAgents(c))?.id
    : undefined;
  if (view === "mine" && !assigneeId) return {};

  const base = saved ? await need(c.get("desk").views.get(asId<ViewId>(saved))) : undefined;
  const query = {
    pageSize: PAGE_SIZE,
    spam: namesATicket(state) ? undefined : false,
    assigneeId,
    ...(base ?? VIEWS[view]).query,
    ...given,
    // The dashboard counts spam, and its figures lead to exactly their tickets.
    ...given.spam === "too" && { spam: undefined },
  } as TicketQuery;
  return { name: base?.name, query };
}
