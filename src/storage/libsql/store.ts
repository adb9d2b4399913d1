import { recordStore, type Store } from "../../application/ports/store.ts";
import { archiveReads } from "./archive-reads.ts";
import { attachmentReads } from "./attachments.ts";
import { commit } from "./commit.ts";
import type { Connection } from "./connection.ts";
import { commentReads, eventReads } from "./history-reads.ts";
import { idempotencyReads } from "./idempotency.ts";
import { keyReads, sessionReads, webhookReads } from "./integration-reads.ts";
import { inboxReads, outboxReads } from "./mail-reads.ts";
import { checkSchema } from "./migrate.ts";
import { recordReads } from "./records.ts";
import { checkWhole, findRestore, guardRestore } from "./restore.ts";
import { ticketReads } from "./ticket-reads.ts";

export function createLibsqlStore(unguarded: Connection): Store {
  const connection = guardRestore(unguarded);
  return {
    ...recordStore((kind) => recordReads(connection, kind)),
    tickets: ticketReads(connection),
    comments: commentReads(connection),
    events: eventReads(connection),
    keys: keyReads(connection),
    sessions: sessionReads(connection),
    idempotency: idempotencyReads(connection),
    webhooks: webhookReads(connection),
    attachments: attachmentReads(connection),
    inbox: inboxReads(connection),
    outbox: outboxReads(connection),
    archive: { ...archiveReads(connection), unfinishedRestore: () => findRestore(unguarded) },
    commit: (writes) =>
      commit(writes.some(({ kind }) => kind === "markRestore") ? unguarded : connection, writes),
    check: () => checkSchema(unguarded).then(() => checkWhole(unguarded)),
    close: () => connection.close(),
  };
}
