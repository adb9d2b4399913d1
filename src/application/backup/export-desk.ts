import { TicketId } from "../../domain/ids.ts";
import type { TicketFilter } from "../../domain/tickets/ticket-search.ts";
import type { Context } from "../context.ts";
import { defuseFormula, joinTags } from "../import/cell-text.ts";
import { letOthersRun } from "../let-others-run.ts";
import type { Csv } from "../ports/csv.ts";
import { type TicketFile, WHOLE_RANGE } from "../ports/store.ts";
import { BACKED_UP_KINDS, BackupWriter } from "./backup-format.ts";

const PAGE_SIZE = 250;

/** The import knows each of these headers. */
const COLUMNS: Record<string, (file: TicketFile) => string | number | null | undefined> = {
  number: ({ ticket }) => ticket.number,
  title: ({ ticket }) => ticket.title,
  description: ({ ticket }) => ticket.description,
  status: ({ ticket }) => ticket.status,
  priority: ({ ticket }) => ticket.priority,
  tags: ({ ticket }) => joinTags(ticket.tags),
  assignee: ({ ticket }) => ticket.assignee?.name,
  requesterName: ({ ticket }) => ticket.requester?.name,
  requesterEmail: ({ ticket }) => ticket.requester?.email,
  externalId: ({ ticket }) => ticket.externalId,
  createdAt: ({ ticket }) => ticket.createdAt,
  updatedAt: ({ ticket }) => ticket.updatedAt,
  dueAt: ({ ticket }) => ticket.dueAt,
  resolvedAt: ({ ticket }) => ticket.resolvedAt,
  commentsJson: ({ comments }) =>
    comments.length > 0
      ? JSON.stringify(comments, ["author", "createdAt", "internal", "content"])
      : "",
  // A ticket that came from another Edgedesk keeps that id, so that it is known when it goes back.
  edgedeskId: ({ ticket, origin }) => TicketId.parse(origin.importKey ?? "") ?? ticket.id,
};

export interface ExportDesk {
  readonly format: "csv" | "jsonl";
  readonly filter: TicketFilter;
}

/** The export, in pieces of text. */
export function exportDesk(
  context: Context,
  csv: Csv,
  { format, filter }: ExportDesk,
): AsyncGenerator<string> {
  return format === "csv" ? exportCsv(context, csv, filter) : exportBackup(context);
}

/** The matching tickets, by number. */
async function* exportCsv(
  context: Context,
  csv: Csv,
  filter: TicketFilter,
): AsyncGenerator<string> {
  const { lastNumber } = await context.store.archive.counters();
  // Without the byte-order mark, Excel reads UTF-8 in the system's code page.
  yield `\ufeff${csv.format([Object.keys(COLUMNS)])}`;
  for await (const files of ticketFiles(context, filter, lastNumber)) {
    yield csv.format(
      files.map((file) =>
        Object.values(COLUMNS).map((of) => defuseFormula(String(of(file) ?? "")))
      ),
    );
  }
}

/**
 * The whole desk as JSON lines. No transaction could last that long on a remote database, so the
 * order of reading keeps it consistent: only tickets and erasures from before the start, each
 * ticket with its history from one snapshot, and the records last, when every agent that was
 * assigned exists.
 */
async function* exportBackup(context: Context): AsyncGenerator<string> {
  const { archive } = context.store;
  const counters = await archive.counters();
  const writer = new BackupWriter(counters);
  yield writer.start();

  for await (const files of ticketFiles(context, {}, counters.lastNumber)) {
    yield writer.tickets(files);
  }
  for (let after: number | undefined = 0; after !== undefined;) {
    const erasures = await archive.erasures({ after, limit: 10 * PAGE_SIZE });
    yield writer.events(erasures.filter(({ sequence }) => sequence <= counters.lastSequence));
    after = erasures.at(-1)?.sequence;
  }
  for (const kind of BACKED_UP_KINDS) {
    yield writer.records(kind, await context.store[kind].list(WHOLE_RANGE));
  }
  yield writer.end();
}

async function* ticketFiles(
  { store, now }: Context,
  filter: TicketFilter,
  lastNumber: number,
): AsyncGenerator<TicketFile[]> {
  const started = now();
  for (let after = 0; after < lastNumber;) {
    const files = await store.archive.read(filter, started, { after, limit: PAGE_SIZE });
    yield files.filter(({ ticket }) => ticket.number <= lastNumber);
    after = files.at(-1)?.ticket.number ?? lastNumber;
    await letOthersRun();
  }
}
