import { eq, max, type SQL } from "drizzle-orm";
import type { KeyReads, SessionReads, WebhookReads } from "../../application/ports/store.ts";
import type { Connection } from "./connection.ts";
import { recordReads } from "./records.ts";
import { agents, apiKeys, events, sessions, webhooks } from "./schema.ts";
import { db, keptQuery, query, read } from "./statements.ts";

function presentedKeys(condition: SQL) {
  const { id, name, role, agentId, expiresAt } = apiKeys;
  const agent = { agentName: agents.name, agentActive: agents.active };
  return db.select({ id, name, role, agentId, expiresAt, ...agent })
    .from(apiKeys).leftJoin(agents, eq(agents.id, agentId)).where(condition);
}

const keyByHash = keptQuery((hash) => presentedKeys(eq(apiKeys.secretHash, hash)));

const sessionById = keptQuery((id) => db.select().from(sessions).where(eq(sessions.id, id)));
const keyOfSession = keptQuery((id) =>
  presentedKeys(
    eq(apiKeys.id, db.select({ id: sessions.keyId }).from(sessions).where(eq(sessions.id, id))),
  )
);
const agentOfSession = keptQuery((id) =>
  db.select().from(agents).where(
    eq(agents.id, db.select({ id: sessions.agentId }).from(sessions).where(eq(sessions.id, id))),
  )
);

const ALL_WEBHOOKS = query(db.select().from(webhooks).orderBy(webhooks.id));
const NEWEST_SEQUENCE = query(db.select({ sequence: max(events.sequence) }).from(events));

export function keyReads(connection: Connection): KeyReads {
  return {
    ...recordReads(connection, "keys"),
    findBySecretHash: async (hash) => (await read(connection, keyByHash(hash)))[0][0],
  };
}

export function sessionReads(connection: Connection): SessionReads {
  return {
    ...recordReads(connection, "sessions"),
    async present(id) {
      const [[session], [agent], [key]] = await read(
        connection,
        sessionById(id),
        agentOfSession(id),
        keyOfSession(id),
      );
      return session && { session, agent, key };
    },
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
