import { type Agent, newAgent } from "../../domain/agent.ts";
import { TicketId } from "../../domain/ids.ts";
import type { ImportField } from "../../domain/import-options.ts";
import { ok, type Result } from "../../domain/result.ts";
import { foldCase } from "../../domain/text.ts";
import { adoptTicket, isAsImported, readoptTicket } from "../../domain/tickets/historic-ticket.ts";
import { type Context, stampOf } from "../context.ts";
import { type TicketFile, WHOLE_RANGE } from "../ports/store.ts";
import { conflict } from "../ports/writes.ts";
import { UnitOfWork } from "../unit-of-work.ts";
import { correctedValues } from "./corrected-values.ts";
import { type KnownRow, type Match, matchRows } from "./match-rows.ts";

const SAME_ID = "Skipped, since a ticket with another title has the same id " +
  "(if this file is from another desk, map its id column to ignore)";
const SAME_TEXT =
  "Skipped, since an imported ticket has the same title, description, requester and creation date";
const NO_ID = "Skipped, since it was imported before without this id (--update gives it the id)";
const CHANGED = "Not updated, since someone has changed the ticket after its import";

export interface StoreRows {
  readonly dryRun: boolean;
  readonly update: boolean;
  /** What the file has columns for. */
  readonly fields: ReadonlySet<ImportField | undefined>;
  /** The tickets that earlier rows of the file are. */
  readonly claimed: ReadonlySet<TicketId>;
}

export interface Stored {
  added: number;
  updated: number;
  readonly ticketIds: TicketId[];
  readonly newAgents: string[];
  /** The numbers of skipped rows that the user should hear about, and why. */
  readonly notes: (readonly [number, string])[];
}

/** Adds the rows that the desk lacks and corrects others, with their new agents, in one commit. */
export async function storeRows(
  context: Context,
  rows: readonly KnownRow[],
  request: StoreRows,
): Promise<Result<Stored>> {
  const { archive, agents } = context.store;
  const matches = await matchRows(archive, rows, request.claimed);
  const files = await filesToCorrect(context, request.update ? matches : []);
  const everyone = rows.some(({ ticket }) => ticket.assigneeName) || files.size > 0
    ? await agents.list(WHOLE_RANGE)
    : [];
  const roster = new Map(everyone.map((agent) => [foldCase(agent.name), agent]));
  const stored: Stored = { added: 0, updated: 0, ticketIds: [], newAgents: [], notes: [] };
  const work = new UnitOfWork(context);

  function agentNamed(name: string | null): Result<Agent | undefined> {
    const known = name === null ? undefined : roster.get(foldCase(name));
    if (name === null || known) return ok(known);
    const agent = newAgent(name, null);
    if (!agent.ok) return agent;
    roster.set(foldCase(name), agent.value);
    stored.newAgents.push(name);
    work.save("agents", agent.value);
    return agent;
  }

  for (const match of matches) {
    const { row, ticket, isStranger } = match;
    const file = ticket && !isStranger ? files.get(ticket.id) : undefined;
    if (ticket && !isStranger) stored.ticketIds.push(ticket.id);
    if (ticket && !(file && isAsImported(file.ticket, file.origin))) {
      const note = file ? CHANGED : doubtAbout(match);
      if (note) stored.notes.push([row.number, note]);
      continue;
    }

    const values = file ? correctedValues(row, file, request.fields) : row.ticket;
    const agent = agentNamed(values.assigneeName);
    if (!agent.ok) return agent;
    const origin = { importKey: row.importKey, rowKey: row.rowKey };
    if (file) {
      const before = { ...file.ticket, comments: file.comments };
      const correction = readoptTicket(before, values, agent.value, stampOf(context));
      if (!correction.ok) return correction;
      if (correction.value.events.length === 0) continue;
      work.correctTicket(correction.value, origin);
      stored.updated++;
    } else {
      const opening = adoptTicket(values, agent.value, stampOf(context));
      if (!opening.ok) return opening;
      work.addTicket(opening.value, origin);
      stored.ticketIds.push(opening.value.ticket.id);
      stored.added++;
    }
  }
  if (request.dryRun) return ok(stored);

  const result = await work.commit(stored);
  // Someone has just added one of these ids. The next try skips it.
  return !result.ok && result.error.code === "ticket.external_id.taken" ? conflict() : result;
}

async function filesToCorrect(
  { store, now }: Context,
  matches: readonly Match[],
): Promise<Map<TicketId, TicketFile>> {
  const ids = matches.flatMap(({ ticket }) => ticket?.id ?? []);
  const files = ids.length > 0
    ? await store.archive.read({ ids }, now(), { limit: ids.length })
    : [];
  return new Map(files.map((file) => [file.ticket.id, file]));
}

/** Why a skipped row may be another ticket after all. */
function doubtAbout({ row, ticket }: Match): string | undefined {
  const { externalId, title } = row.ticket;
  if (externalId === null) return TicketId.parse(row.importKey ?? "") ? undefined : SAME_TEXT;
  if (ticket?.externalId !== externalId) return NO_ID;
  return ticket.title === title ? undefined : SAME_ID;
}
