import type { IdempotencyKey, IdempotencyRecord } from "../../application/ports/writes.ts";
import type { Agent } from "../../domain/agent.ts";
import type { ApiKey } from "../../domain/api-key.ts";
import type {
  AgentId,
  CommentId,
  KeyId,
  TicketId,
  TicketNumber,
  WebhookId,
} from "../../domain/ids.ts";
import type { TicketEvent } from "../../domain/tickets/events.ts";
import type { Comment, Ticket } from "../../domain/tickets/ticket.ts";
import type { Webhook } from "../../domain/webhook.ts";
import type { Journal } from "./journal.ts";

/** A ticket with all that belongs to it. A commit replaces the record and never changes it. */
export interface TicketRecord {
  readonly ticket: Ticket;
  readonly comments: readonly Comment[];
  readonly importKey: string | null;
  readonly detailsDocument: string;
  readonly commentsDocument: string;
}

/** Everything that the memory store holds. All of it is Maps, so one journal can undo any write. */
export interface Tables {
  readonly tickets: Map<TicketId, TicketRecord>;
  readonly externalIds: Map<string, TicketId>;
  readonly importKeys: Map<string, TicketId>;
  readonly commentIds: Map<CommentId, TicketId>;
  /** By sequence. */
  readonly events: Map<number, TicketEvent>;
  readonly ticketSequences: Map<TicketId, readonly number[]>;
  readonly agents: Map<AgentId, Agent>;
  /** By case-folded name. */
  readonly agentNames: Map<string, AgentId>;
  readonly keys: Map<KeyId, ApiKey>;
  /** By `idempotencySlot`. */
  readonly idempotency: Map<string, IdempotencyRecord>;
  readonly webhooks: Map<WebhookId, Webhook>;
  /** The last of each that was handed out. */
  readonly counters: Map<"number" | "sequence", number>;
}

/** The tables during a commit. */
export interface Transaction extends Tables {
  readonly journal: Journal;
  readonly numbers: Map<TicketId, TicketNumber>;
}

export function idempotencySlot({ owner, key }: IdempotencyKey): string {
  return `${owner} ${key}`;
}

export function emptyTables(): Tables {
  return {
    tickets: new Map(),
    externalIds: new Map(),
    importKeys: new Map(),
    commentIds: new Map(),
    events: new Map(),
    ticketSequences: new Map(),
    agents: new Map(),
    agentNames: new Map(),
    keys: new Map(),
    idempotency: new Map(),
    webhooks: new Map(),
    counters: new Map(),
  };
}
