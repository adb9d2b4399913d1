import type { Agent } from "../../domain/agent.ts";
import type { AgentId } from "../../domain/ids.ts";
import { ok, type Result } from "../../domain/result.ts";
import type { Comment, Ticket } from "../../domain/tickets/ticket.ts";
import type { Context } from "../context.ts";
import { letOthersRun } from "../let-others-run.ts";
import type { ByteSource } from "../ports/csv.ts";
import type { Store } from "../ports/store.ts";
import type { Counters } from "../ports/writes.ts";
import { UnitOfWork } from "../unit-of-work.ts";
import { readBackup } from "./backup-format.ts";

const LINES_PER_COMMIT = 500;
const NOT_EMPTY =
  "The store is not empty. Restore into a new database, also after a restore that was interrupted.";
const INTERRUPTED =
  "Another writer got in the way, and the restore is incomplete. Start again on an empty store.";

export type RestoreCounts = Record<"agent" | "ticket" | "comment" | "event", number>;

interface Contents {
  readonly agents: ReadonlyMap<AgentId, Agent>;
  readonly counters: Counters;
  readonly counts: RestoreCounts;
}

export async function isEmpty({ archive, agents }: Store): Promise<boolean> {
  const { lastNumber, lastSequence } = await archive.counters();
  return lastNumber + lastSequence === 0 && (await agents.list({ limit: 1 })).length === 0;
}

/**
 * Checks the whole file, then loads it. No route offers this, so a failure is a sentence and has no
 * code.
 */
export async function restoreBackup(
  context: Context,
  source: ByteSource,
): Promise<Result<RestoreCounts, string>> {
  if (!await isEmpty(context.store)) {
    return { ok: false, error: NOT_EMPTY };
  }
  const contents = await survey(source);
  if (!contents.ok) return contents;

  for await (const work of commitsOf(context, source, contents.value)) {
    if (!(await work.commit({})).ok) return { ok: false, error: INTERRUPTED };
  }
  return ok(contents.value.counts);
}

async function survey(source: ByteSource): Promise<Result<Contents, string>> {
  const agents = new Map<AgentId, Agent>();
  const counts = { agent: 0, ticket: 0, comment: 0, event: 0 };
  let counters = { lastNumber: 0, lastSequence: 0 };
  for await (const line of readBackup(source)) {
    if (!line.ok) return line;
    const { type, data } = line.value;
    if (type === "end") counters = data;
    else counts[type]++;
    // The checksum comes last, so a damaged line may lack its data here.
    if (type === "agent") agents.set(data?.id, data);
  }
  return ok({ agents, counters, counts });
}

async function* commitsOf(
  context: Context,
  source: ByteSource,
  { agents, counters }: Contents,
): AsyncGenerator<UnitOfWork> {
  let work = new UnitOfWork(context);
  work.restoreDesk(counters, [...agents.values()]);
  let staged = 0;
  let last: { ticket: Ticket; importKey: string | null; comments: Comment[] } | undefined;

  for await (const line of readBackup(source)) {
    if (!line.ok) throw new Error("The file changed while it was being restored.");
    const { type, data } = line.value;
    staged++;
    if (type === "comment") {
      const { ticketId: _ticketId, ...comment } = data;
      last?.comments.push(comment);
      continue;
    }
    if (last) work.restoreTicket({ ...last.ticket, comments: last.comments }, last.importKey);
    last = undefined;
    if (type === "event") work.restoreEvent(data);
    if (type !== "ticket") continue;

    // Only before a ticket, so that none is parted from its comments and events.
    if (staged >= LINES_PER_COMMIT) {
      yield work;
      [work, staged] = [new UnitOfWork(context), 0];
      await letOthersRun();
    }
    const { assigneeId, importKey, ...fields } = data;
    const assignee = (assigneeId && agents.get(assigneeId)) ?? null;
    last = { ticket: { ...fields, assignee, comments: [] }, importKey, comments: [] };
  }
  yield work;
}
