import { recordStore, type Store } from "../../application/ports/store.ts";
import { archiveReads } from "./archive-reads.ts";
import { commit } from "./commit.ts";
import type { Connection } from "./connection.ts";
import { commentReads, eventReads } from "./history-reads.ts";
import { idempotencyReads } from "./idempotency.ts";
import { keyReads, webhookReads } from "./integration-reads.ts";
import { checkSchema } from "./migrate.ts";
import { recordReads } from "./records.ts";
import { ticketReads } from "./ticket-reads.ts";

export function createLibsqlStore(connection: Connection): Store {
  return {
    ...recordStore((kind) => recordReads(connection, kind)),
    tickets: ticketReads(connection),
    comments: commentReads(connection),
    events: eventReads(connection),
    keys: keyReads(connection),
    idempotency: idempotencyReads(connection),
    webhooks: webhookReads(connection),
    archive: archiveReads(connection),
    commit: (writes) => commit(connection, writes),
    check: () => checkSchema(connection),
    close: () => connection.close(),
  };
}
