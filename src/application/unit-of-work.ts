import { DAY, shifted } from "../domain/instant.ts";
import type { DeskRecord } from "../domain/record-definition.ts";
import type { RecordKind, Records } from "../domain/records.ts";
import { ok, type Result } from "../domain/result.ts";
import type { TicketEvent, UnsequencedEvent } from "../domain/tickets/events.ts";
import type { Correction, Origin } from "../domain/tickets/historic-ticket.ts";
import type { Ticket, UnnumberedTicket } from "../domain/tickets/ticket.ts";
import type { Opening, TicketChange } from "../domain/tickets/ticket-changes.ts";
import type { Context } from "./context.ts";
import type {
  Counters,
  IdempotencyRecord,
  Receipt,
  RecordOf,
  RestoreProgress,
  Write,
} from "./ports/writes.ts";

declare const committed: unique symbol;

/** Proof of a commit. Only a unit of work makes one, so a writer that forgets does not compile. */
export type Committed<Value> = Value & { readonly [committed]: true };

/** Collects writes that nobody sees, not even this request, until `commit` stores all or none. */
export class UnitOfWork {
  readonly #context: Context;
  readonly #writes: Write[] = [];
  /** What a repeat under the same idempotency key is answered with: the last thing staged. */
  #subject?: Pick<IdempotencyRecord, "subjectId" | "commentId">;

  constructor(context: Context) {
    this.#context = context;
  }

  addTicket({ ticket, event }: Opening, origin: Origin = { importKey: null }): void {
    this.#subject = { subjectId: ticket.id, commentId: null };
    this.#writes.push({ kind: "addTicket", ticket, origin }, { kind: "addEvent", event });
  }

  saveTicket({ ticket, event, edited = false, comment }: TicketChange): void {
    // Even without a change: a late repeat must not undo what others have done since.
    this.#subject = { subjectId: ticket.id, commentId: comment?.id ?? null };
    if (!event) return;

    this.#writes.push({ kind: "updateTicket", ticket, edited }, { kind: "addEvent", event });
    if (comment) this.#writes.push({ kind: "addComment", ticketId: ticket.id, comment });
  }

  correctTicket({ ticket, events }: Correction, { importKey, rowKey }: Origin): void {
    const origin = { importKey, rowKey, correctedVersion: ticket.version };
    this.#writes.push({
      kind: "replaceTicket",
      ticket,
      origin,
      replaces: ticket.version - events.length,
    });
    for (const event of events) this.#writes.push({ kind: "addEvent", event });
  }

  eraseTicket(ticket: Ticket, event: UnsequencedEvent): void {
    this.#writes.push({ kind: "eraseTicket", ticket }, { kind: "addEvent", event });
  }

  /** Adds a new record, or updates the stored one to this next version. */
  save<Kind extends RecordKind>(of: Kind, record: Records[Kind]): void {
    const { version = 1 }: DeskRecord = record;
    this.#subject = { subjectId: record.id, commentId: null };
    this.#writes.push({ kind: version === 1 ? "addRecord" : "updateRecord", of, record });
  }

  remove<Kind extends RecordKind>(of: Kind, record: Records[Kind]): void {
    this.#writes.push({ kind: "removeRecord", of, record });
  }

  /** These put back what a backup holds, exactly as it was. */
  restoreDesk(counters: Counters, records: readonly RecordOf[]): void {
    this.#writes.push({ kind: "startCounters", counters });
    for (const record of records) this.#writes.push({ kind: "addRecord", ...record });
  }

  markRestore(from: RestoreProgress | undefined, to: RestoreProgress | undefined): void {
    this.#writes.push({ kind: "markRestore", from, to });
  }

  restoreTicket(ticket: Ticket, origin: Origin): void {
    this.#writes.push({ kind: "addTicket", ticket, origin });
  }

  restoreEvent(event: TicketEvent): void {
    this.#writes.push({ kind: "addEvent", event });
  }

  /** Commits, and answers with `value`. */
  async commit<Value extends object>(value: Value): Promise<Result<Committed<Value>>> {
    const receipt = await this.#store();
    return receipt.ok ? ok(value as Committed<Value>) : receipt;
  }

  /** Commits, and answers with an added ticket under the number that it got. */
  async commitNumbered(ticket: UnnumberedTicket): Promise<Result<Committed<Ticket>>> {
    const receipt = await this.#store();
    if (!receipt.ok) return receipt;

    const number = receipt.value.numbers.get(ticket.id);
    if (number === undefined) throw new Error(`Ticket ${ticket.id} was not added in this commit.`);
    return ok({ ...ticket, number } as Committed<Ticket>);
  }

  async #store(): Promise<Result<Receipt>> {
    const { store, idempotency, now } = this.#context;
    if (idempotency && this.#subject) {
      const record = { ...idempotency, ...this.#subject, expiresAt: shifted(now(), DAY) };
      this.#writes.unshift({ kind: "useIdempotencyKey", record, now: now() });
    }
    if (this.#writes.length === 0) return ok({ numbers: new Map(), hasListeners: false });
    return await store.commit(this.#writes);
  }
}
