import { newAgent } from "../../domain/agent.ts";
import { TicketId } from "../../domain/ids.ts";
import { ok, type Result } from "../../domain/result.ts";
import { foldCase } from "../../domain/text.ts";
import { adoptTicket } from "../../domain/tickets/historic-ticket.ts";
import { type Context, stampOf } from "../context.ts";
import { WHOLE_RANGE } from "../ports/store.ts";
import { conflict } from "../ports/writes.ts";
import { retryOnConflict } from "../retry-on-conflict.ts";
import { UnitOfWork } from "../unit-of-work.ts";
import type { ReadRow } from "./read-tickets.ts";

const SAME_ID = "Skipped, since a ticket with another title has the same id " +
  "(if this file is from another desk, map its id column to ignore)";
const SAME_TEXT =
  "Skipped, since an imported ticket has the same title, description, requester and creation date";

interface Stored {
  readonly added: number;
  /** The numbers of skipped rows that may be other tickets after all, and why. */
  readonly doubts: readonly (readonly [number, string])[];
}

/** Adds the rows that the desk lacks, with their new agents, in one commit. */
export function storeRows(
  context: Context,
  rows: readonly ReadRow[],
  dryRun: boolean,
): Promise<Result<Stored>> {
  return retryOnConflict(async () => {
    const present = await context.store.archive.findImported({
      externalIds: rows.flatMap(({ ticket }) => ticket.externalId ?? []),
      importKeys: rows.flatMap(({ importKey }) => importKey ?? []),
    });
    const titles = new Map(present.map(({ externalId, title }) => [externalId, title]));
    const keys = new Set(present.flatMap(({ id, importKey }) => [id, importKey]));

    const missing = rows.filter(({ ticket, importKey }) =>
      importKey ? !keys.has(importKey) : !titles.has(ticket.externalId)
    );
    const doubts = rows.flatMap(({ number, importKey, ticket: { externalId, title } }) => {
      if (externalId) {
        return (titles.get(externalId) ?? title) === title ? [] : [[number, SAME_ID] as const];
      }
      return keys.has(importKey) && !TicketId.parse(importKey ?? "")
        ? [[number, SAME_TEXT] as const]
        : [];
    });
    const stored = { added: missing.length, doubts };
    if (dryRun) return ok(stored);

    const work = await stage(context, missing);
    const result = work.ok ? await work.value.commit(stored) : work;
    // Someone has just added one of these ids. The next try skips it.
    return !result.ok && result.error.code === "ticket.external_id.taken" ? conflict() : result;
  });
}

async function stage(context: Context, rows: readonly ReadRow[]): Promise<Result<UnitOfWork>> {
  const { store } = context;
  const agents = rows.some(({ ticket }) => ticket.assigneeName)
    ? await store.agents.list(WHOLE_RANGE)
    : [];
  const roster = new Map(agents.map((agent) => [foldCase(agent.name), agent]));
  const work = new UnitOfWork(context);

  for (const { ticket, importKey } of rows) {
    const name = ticket.assigneeName;
    if (name && !roster.has(foldCase(name))) {
      const agent = newAgent(name, null);
      if (!agent.ok) return agent;
      roster.set(foldCase(name), agent.value);
      work.save("agents", agent.value);
    }
    const opening = adoptTicket(
      ticket,
      name ? roster.get(foldCase(name)) : undefined,
      stampOf(context),
    );
    if (!opening.ok) return opening;
    work.addTicket(opening.value, importKey);
  }
  return ok(work);
}
