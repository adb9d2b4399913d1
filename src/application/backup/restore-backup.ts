import { RECORDS } from "../../domain/records.ts";
import { ok, type Result } from "../../domain/result.ts";
import type { Comment, Ticket } from "../../domain/tickets/ticket.ts";
import type { Context } from "../context.ts";
import { letOthersRun } from "../let-others-run.ts";
import type { ByteSource } from "../ports/csv.ts";
import type { Store } from "../ports/store.ts";
import type { Counters, RecordOf } from "../ports/writes.ts";
import { UnitOfWork } from "../unit-of-work.ts";
import { BACKED_UP_KINDS, readBackup } from "./backup-format.ts";

const LINES_PER_COMMIT = 500;
const NOT_EMPTY =
  "The store is not empty. Restore into a new database, also after a restore that was interrupted.";
const INTERRUPTED =
  "Another writer got in the way, and the restore is incomplete. Start again on an empty store.";

/** How many lines there are of each type. */
export type RestoreCounts = Record<string, number>;

interface Contents {
  readonly records: readonly RecordOf[];
  readonly counters: Counters;
  readonly counts: RestoreCounts;
}

export async function isEmpty(store: Store): Promise<boolean> {
  const { lastNumber, lastSequence } = await store.archive.counters();
  const some = await Promise.all(BACKED_UP_KINDS.map((kind) => store[kind].list({ limit: 1 })));
  return lastNumber + lastSequence + some.flat().length === 0;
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
  const records: RecordOf[] = [];
  const counts: RestoreCounts = { ticket: 0, comment: 0, event: 0, agent: 0 };
  let counters = { lastNumber: 0, lastSequence: 0 };
  for await (const line of readBackup(source)) {
    if (!line.ok) return line;
    const { type, data } = line.value;
    if (type === "end") counters = data;
    else {
      const noun = type === "record" ? RECORDS[data.of].noun : type;
      counts[noun] = (counts[noun] ?? 0) + 1;
    }
    if (type === "record") records.push(data);
  }
  return ok({ records, counters, counts });
}

async function* commitsOf(
  context: Context,
  source: ByteSource,
  { records, counters }: Contents,
): AsyncGenerator<UnitOfWork> {
  let work = new UnitOfWork(context);
  work.restoreDesk(counters, records);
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
    // A store keeps only the assignee's id, and reads the name from the roster.
    const assignee = assigneeId && { id: assigneeId, name: "" };
    last = { ticket: { ...fields, assignee, comments: [] }, importKey, comments: [] };
  }
  yield work;
}
