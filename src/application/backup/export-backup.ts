import type { Context } from "../context.ts";
import { WHOLE_RANGE } from "../ports/store.ts";
import { BACKED_UP_KINDS, BackupWriter } from "./backup-format.ts";
import { ticketFiles } from "./ticket-files.ts";

const ERASURES_PER_PAGE = 2500;

/**
 * The whole desk as JSON lines. No transaction could last that long on a remote database, so the
 * order of reading keeps it consistent: only tickets and erasures from before the start, each
 * ticket with its history from one snapshot, and the records last, when every agent that was
 * assigned exists.
 */
export async function* exportBackup(context: Context): AsyncGenerator<string> {
  const { archive } = context.store;
  const counters = await archive.counters();
  const writer = new BackupWriter(counters);
  yield writer.start();

  for await (const files of ticketFiles(context, {}, counters.lastNumber)) {
    yield writer.tickets(files);
  }
  for (let after = 0; after < counters.lastSequence;) {
    const erasures = await archive.erasures({ after, limit: ERASURES_PER_PAGE });
    yield writer.events(erasures.filter(({ sequence }) => sequence <= counters.lastSequence));
    after = erasures.at(-1)?.sequence ?? counters.lastSequence;
  }
  for (const kind of BACKED_UP_KINDS) {
    yield writer.records(kind, await context.store[kind].list(WHOLE_RANGE));
  }
  yield writer.end();
}
