import { eq, max } from "drizzle-orm";
import type { KeyReads, WebhookReads } from "../../application/ports/store.ts";
import type { Connection } from "./connection.ts";
import { recordReads } from "./records.ts";
import { agents, apiKeys, events, webhooks } from "./schema.ts";
import { db, keptQuery, query, read } from "./statements.ts";

const keyByHash = keptQuery((hash) => {
  const { id, name, role, agentId, expiresAt } = apiKeys;
  const agent = { agentName: agents.name, agentActive: agents.active };
  return db.select({ id, name, role, agentId, expiresAt, ...agent })
    .from(apiKeys).leftJoin(agents, eq(agents.id, agentId)).where(eq(apiKeys.secretHash, hash));
});

const ALL_WEBHOOKS = query(db.select().from(webhooks).orderBy(webhooks.id));
const NEWEST_SEQUENCE = query(db.select({ sequence: max(events.sequence) }).from(events));

export function keyReads(connection: Connection): KeyReads {
  return {
    ...recordReads(connection, "keys"),
    findBySecretHash: async (hash) => (await read(connection, keyByHash(hash)))[0][0],
  };
}

export function webhookReads(connection: Connection): WebhookReads {
  return {
    ...recordReads(connection, "webhooks"),
    async outbox() {
      const [all, [newest]] = await read(connection, ALL_WEBHOOKS, NEWEST_SEQUENCE);
      return { webhooks: all, newestSequence: newest?.sequence ?? 0 };
    },
  };
}
