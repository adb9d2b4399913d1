import { type Actions, applyActions } from "../../domain/actions/actions.ts";
import { fillIn } from "../../domain/actions/placeholders.ts";
import type { ErrorCode } from "../../domain/error-catalogue.ts";
import type { TicketId } from "../../domain/ids.ts";
import { ok, type Result } from "../../domain/result.ts";
import type { Ticket } from "../../domain/tickets/ticket.ts";
import { type Context, stampOf } from "../context.ts";
import type { IdempotencyRecord } from "../ports/writes.ts";
import { ticketNotFound } from "../tickets/get-ticket.ts";
import { type Committed, UnitOfWork } from "../unit-of-work.ts";

interface BulkReport {
  readonly results: readonly {
    readonly ticketId: TicketId;
    readonly ok: boolean;
    readonly code: ErrorCode | null;
    readonly detail: string | null;
  }[];
}

/** Each ticket is judged alone. All changes share a commit, so no repeat finds half of them. */
export async function actOnMany(
  context: Context,
  ticketIds: readonly TicketId[],
  actions: Actions,
): Promise<Result<Committed<BulkReport>>> {
  const { store, actor: author } = context;
  const [tickets, agent] = await Promise.all([
    store.tickets.findAll(ticketIds),
    actions.agentId ? store.agents.find({ id: actions.agentId }) : undefined,
  ]);
  const write = (content: string, ticket: Ticket) => ({
    content: fillIn(content, ticket, author),
    author,
  });
  const stamp = stampOf(context);

  const work = new UnitOfWork(context);
  const results = ticketIds.map((ticketId) => {
    const ticket = tickets.find(({ id }) => id === ticketId);
    const change = ticket
      ? applyActions(ticket, actions, { agent, write }, stamp)
      : ticketNotFound(ticketId);
    if (!change.ok) {
      return { ticketId, ok: false, code: change.error.code, detail: change.error.message };
    }
    work.saveTicket(change.value);
    return { ticketId, ok: true, code: null, detail: null };
  });
  work.concern(JSON.stringify(results));
  return work.commit({ results });
}

export function replayBulk(
  _context: Context,
  { subjectId }: IdempotencyRecord,
): Promise<Result<BulkReport>> {
  return Promise.resolve(ok({ results: JSON.parse(subjectId) }));
}
