import type { Piece, StoredFile } from "../../domain/attachments/stored-file.ts";
import { runningDigest } from "../../domain/digest.ts";
import type { AgentId, TicketId } from "../../domain/ids.ts";
import type { ReceivedMail } from "../../domain/mail/received-mail.ts";
import { pick } from "../../domain/pick.ts";
import { RECORD_KINDS, type RecordKind, RECORDS, type Records } from "../../domain/records.ts";
import { type Failed, ok, type Result } from "../../domain/result.ts";
import type { TicketEvent } from "../../domain/tickets/events.ts";
import type { Origin } from "../../domain/tickets/historic-ticket.ts";
import type { Comment, Ticket } from "../../domain/tickets/ticket.ts";
import type { ByteSource } from "../ports/csv.ts";
import type { TicketFile } from "../ports/store.ts";
import type { Counters, RecordOf } from "../ports/writes.ts";

// Every release must read every earlier version of this format. docs/backup.md describes it.

const FORMAT = "edgedesk";
const VERSION = 2;
/**
 * Far above any line that the desk writes, so that a file of something else is not read into
 * memory.
 */
const MAX_LINE_LENGTH = 4_000_000;

/**
 * The members of each kind of line, in order. The domain's types may grow without changing the
 * format.
 */
const MEMBERS = {
  ticket: [
    "id",
    "number",
    "title",
    "description",
    "status",
    "priority",
    "tags",
    "requester",
    "assigneeId",
    "externalId",
    "importKey",
    "createdAt",
    "updatedAt",
    "dueAt",
    "resolvedAt",
    "version",
    "commentCount",
    "rowKey",
    "correctedVersion",
    "channel",
    "cc",
    "awaitingReplySince",
    "firstRepliedAt",
    "followUpOfId",
    "mergedIntoId",
    "spam",
    "attachments",
    "mailToken",
    "ruleMemory",
    "sla",
  ],
  comment: [
    "id",
    "ticketId",
    "position",
    "content",
    "author",
    "internal",
    "createdAt",
    "channel",
    "fromRequester",
    "quoted",
    "attachments",
    "delivery",
  ],
  event: ["id", "sequence", "ticketId", "eventType", "actor", "occurredAt", "payload"],
  attachment: [
    "id",
    "ticketId",
    "commentId",
    "filename",
    "contentType",
    "size",
    "sha256",
    "createdAt",
  ],
  piece: ["attachmentId", "position", "base64"],
  mail: ["id", "ticketId", "position", "messageId", "sender", "isPublic"],
} as const;

export const BACKED_UP_KINDS = RECORD_KINDS.filter((kind) => RECORDS[kind].backedUp);

export interface Entries {
  ticket: Omit<Ticket, "assignee" | "comments"> & Origin & { assigneeId: AgentId | null };
  comment: Comment & { ticketId: TicketId };
  event: TicketEvent;
  attachment: Omit<StoredFile, "owner" | "inBucket" | "version">;
  piece: Omit<Piece, "bytes"> & { base64: string };
  mail: ReceivedMail;
}

export type BackupLine =
  | {
    [Type in keyof Entries]: { readonly type: Type; readonly data: Entries[Type] };
  }[keyof Entries]
  | { readonly type: "record"; readonly data: RecordOf }
  | { readonly type: "end"; readonly data: Counters; readonly sha256: string };

export class BackupWriter {
  readonly #digest = runningDigest();
  #counters: Counters;

  constructor(counters: Counters) {
    this.#counters = counters;
  }

  start(): string {
    return this.#line({ type: "start", format: FORMAT, version: VERSION });
  }

  /** Each ticket is followed by its comments and its events. */
  tickets(files: readonly TicketFile[]): string {
    return files.map(({ ticket, comments, events, origin }) =>
      this.#entry("ticket", { ...ticket, assigneeId: ticket.assignee?.id ?? null, ...origin }) +
      comments.map((comment) => this.#entry("comment", { ...comment, ticketId: ticket.id })).join(
        "",
      ) +
      this.events(events)
    ).join("");
  }

  events(events: readonly TicketEvent[]): string {
    const lastSequence = Math.max(this.#counters.lastSequence, events.at(-1)?.sequence ?? 0);
    this.#counters = { lastNumber: this.#counters.lastNumber, lastSequence };
    return events.map((event) => this.#entry("event", event)).join("");
  }

  mails(mails: readonly ReceivedMail[]): string {
    return mails.map((mail) => this.#entry("mail", mail)).join("");
  }

  /** It is followed by its pieces. */
  attachment(file: StoredFile): string {
    return this.#entry("attachment", file);
  }

  piece({ bytes, ...place }: Piece): string {
    return this.#entry("piece", { ...place, base64: bytes.toBase64() });
  }

  records<Kind extends RecordKind>(kind: Kind, records: readonly Records[Kind][]): string {
    const { noun, backedUp = [] } = RECORDS[kind];
    return records.map((record) => this.#line({ type: noun, data: pick(record, backedUp) })).join(
      "",
    );
  }

  end(): string {
    const sha256 = this.#digest.finish();
    return `${JSON.stringify({ type: "end", data: this.#counters, sha256 })}\n`;
  }

  #entry<Type extends keyof Entries>(type: Type, entry: Entries[Type]): string {
    return this.#line({ type, data: pick(entry, MEMBERS[type]) });
  }

  #line(value: object): string {
    const line = `${JSON.stringify(value)}\n`;
    this.#digest.add(line);
    return line;
  }
}

/**
 * The lines after the first. They can be trusted only once the `end` has come, which proves the
 * checksum.
 */
export async function* readBackup(source: ByteSource): AsyncGenerator<Result<BackupLine, string>> {
  const digest = runningDigest();
  let number = 0;
  let end: BackupLine | undefined;

  for await (const text of textLines(source)) {
    const line = parseLine(text);
    if (++number === 1) {
      if (line?.format !== FORMAT) break;
      if (!(Number(line.version) <= VERSION)) {
        return yield refusal(`is in a format newer than ${VERSION}. Upgrade Edgedesk`);
      }
    } else if (!line || end) {
      return yield refusal(`is cut short or damaged at line ${number}`);
    } else if (line.type === "end") {
      if (line.sha256 !== digest.finish()) {
        return yield refusal("is damaged or was edited: its checksum does not match");
      }
      end = line as BackupLine;
      continue;
    } else {
      const of = BACKED_UP_KINDS.find((kind) => RECORDS[kind].noun === line.type);
      if (!of && !Object.hasOwn(MEMBERS, String(line.type))) {
        return yield refusal(`is damaged at line ${number}, whose type is unknown`);
      }
      yield ok((of ? { type: "record", data: { of, record: line.data } } : line) as BackupLine);
    }
    digest.add(`${text}\n`);
  }
  const reason = number > 1
    ? "is cut short: its closing line is missing"
    : "is no jsonl export of Edgedesk, or is cut short";
  yield end ? ok(end) : refusal(reason);
}

function refusal(reason: string): Failed<string> {
  return { ok: false, error: `The file ${reason}.` };
}

function parseLine(text: string): Record<string, unknown> | undefined {
  try {
    return JSON.parse(text) ?? undefined;
  } catch {
    return undefined;
  }
}

async function* textLines(source: ByteSource): AsyncGenerator<string> {
  let decoder: TextDecoder | undefined;
  let pending = "";
  for await (const bytes of source()) {
    // Windows PowerShell's `>` writes UTF-16.
    decoder ??= new TextDecoder(bytes[0] === 0xff ? "utf-16le" : "utf-8");
    const lines = (pending + decoder.decode(bytes, { stream: true })).split("\n");
    pending = lines.pop() ?? "";
    yield* lines.map((line) => line.trim()).filter(Boolean);
    if (pending.length > MAX_LINE_LENGTH) break;
  }
  if (pending.trim()) yield pending.trim();
}
