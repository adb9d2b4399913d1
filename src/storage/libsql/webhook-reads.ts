import { max } from "drizzle-orm";
import type { WebhookReads } from "../../application/ports/store.ts";
import type { Connection } from "./connection.ts";
import { webhooks } from "./record-tables.ts";
import { recordReads } from "./records.ts";
import { events } from "./schema.ts";
import { db, query, read } from "./statements.ts";

const ALL_WEBHOOKS = query(db.select().from(webhooks).orderBy(webhooks.id));
const NEWEST_SEQUENCE = query(db.select({ sequence: max(events.sequence) }).from(events));

export function webhookReads(connection: Connection): WebhookReads {
  return {
    ...recordReads(connection, "webhooks"),
    async positions() {
      const [all, [newest]] = await read(connection, ALL_WEBHOOKS, NEWEST_SEQUENCE);
      return { webhooks: all, newestSequence: newest?.sequence ?? 0 };
    },
  };
}
