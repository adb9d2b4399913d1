import type { Agent, Desk, Macro, Ticket, TicketId, TicketListing } from "../../../client/index.ts";
import { allOf, need } from "../../need.ts";
import { allAgents, type PageContext } from "../context.ts";
import { can } from "../session.ts";
import { type History, readHistory, readMerged } from "./history.ts";
import { ticketIdOf } from "./place.ts";

const MAX_OTHERS = 20;

/** All that a ticket's page reads from the desk. */
export interface TicketSheet {
  readonly history: History;
  readonly merged: readonly History[];
  /** The requester's other tickets, newest first. */
  readonly others: readonly TicketListing[];
  /** The one that it follows up. */
  readonly earlier?: Ticket;
  /** The one that it was merged into. */
  readonly survivor?: Ticket;
  readonly settings: Desk;
  readonly agents: readonly Agent[];
  readonly macros: readonly Macro[];
}

export async function readTicketSheet(c: PageContext): Promise<TicketSheet> {
  const desk = c.get("desk");
  const [ofTicket, settings, agents, macros] = await Promise.all([
    readTicketAndKin(c),
    need(desk.desk()),
    can(c, "change") ? allAgents(c) : [],
    can(c, "change") ? allOf(desk.macros) : [],
  ]);
  return { ...ofTicket, settings, agents, macros };
}

/** Asks once for each request. */
export function historyOf(c: PageContext): Promise<History> {
  const history = c.get("history") ??
    readHistory(c.get("desk"), ticketIdOf(c), c.req.query("history") === "all");
  c.set("history", history);
  return history;
}

async function readTicketAndKin(
  c: PageContext,
): Promise<Omit<TicketSheet, "settings" | "agents" | "macros">> {
  const desk = c.get("desk");
  const whole = c.req.query("history") === "all";
  const history = await historyOf(c);
  const { id, requester, followUpOfId, mergedIntoId } = history.ticket;

  async function ifAny(other: TicketId | null): Promise<Ticket | undefined> {
    const found = other && await desk.tickets.get(other);
    return found?.ok ? found.value : undefined;
  }
  const requesterEmail = requester?.email;
  const [merged, theirs, earlier, survivor] = await Promise.all([
    readMerged(desk, history.mergedIds, whole),
    requesterEmail
      ? need(desk.tickets.list({ requesterEmail, pageSize: MAX_OTHERS, count: false }))
      : undefined,
    ifAny(followUpOfId),
    ifAny(mergedIntoId),
  ]);
  const others = theirs?.items.filter((other) => other.id !== id) ?? [];
  return { history, merged, others, earlier, survivor };
}
