import {
  recordStore,
  restoreUnfinished,
  type Store,
  WHOLE_RANGE,
} from "../../application/ports/store.ts";
import type { ApiKey, PresentedKey } from "../../domain/api-key.ts";
import type { TicketId } from "../../domain/ids.ts";
import { type Rulebook, rulebookOf } from "../../domain/rules/rulebook.ts";
import type { Ticket } from "../../domain/tickets/ticket.ts";
import { archiveReads } from "./archive-reads.ts";
import { attachmentReads } from "./attachment-reads.ts";
import { commit } from "./commit.ts";
import { inboxReads, outboxReads } from "./mail-reads.ts";
import { inRange } from "./ordering.ts";
import { findRecord, recordReads } from "./records.ts";
import { emptyTables, idempotencySlot } from "./tables.ts";
import { tally } from "./tally.ts";
import { textsWith } from "./text-search.ts";
import { countTickets, searchTickets, slaChecks, ticketOf } from "./ticket-reads.ts";
import { vitals } from "./vitals.ts";

/** A store on Maps that lasts as long as the process. */
export function createMemoryStore(): Store {
  const tables = emptyTables();

  function findTicket(id: TicketId): Ticket | undefined {
    const record = tables.tickets.get(id);
    return record && ticketOf(tables, record);
  }

  function findBare(id: TicketId): Ticket | undefined {
    const ticket = findTicket(id);
    return ticket && { ...ticket, comments: [] };
  }

  function rulebook(): Rulebook {
    const { revisions, records: { rules, slaPolicies, agents } } = tables;
    return rulebookOf(
      revisions.get("rulebook") ?? 0,
      rules.values(),
      slaPolicies.values(),
      agents.values(),
    );
  }

  function presentKey(isWanted: (key: ApiKey) => boolean): PresentedKey | undefined {
    const key = tables.records.keys.values().find(isWanted);
    const agent = tables.records.agents.get(key?.agentId ?? "");
    return key && { ...key, agentName: agent?.name ?? null, agentActive: agent?.active ?? null };
  }

  return {
    ...recordStore((kind) => recordReads(tables, kind)),
    tickets: {
      find: (id) => Promise.resolve(findTicket(id)),
      findBare: (id) => Promise.resolve(findBare(id)),
      findWithAgent: (id, agent) =>
        Promise.resolve({ ticket: findTicket(id), agent: findRecord(tables, "agents", agent) }),
      findAll: (ids) =>
        Promise.resolve(
          ids.flatMap((id) => findBare(id) ?? [])
            .sort((a, b) => a.number - b.number),
        ),
      followUps: (id) =>
        Promise.resolve(
          [...tables.tickets.values().filter(({ ticket }) => ticket.followUpOfId === id)]
            .map((record) => ticketOf(tables, record)).sort((a, b) => b.number - a.number),
        ),
      search: (search) => Promise.resolve(searchTickets(tables, search)),
      textsWith: (ids, term) => Promise.resolve(textsWith(tables, ids, term)),
      count: (now, resolvedSince) => Promise.resolve(countTickets(tables, now, resolvedSince)),
      tally: (stretches, by) => Promise.resolve(tally(tables, stretches, by)),
      slaChecks: (limit) => Promise.resolve(slaChecks(tables, limit)),
    },
    comments: {
      list(ticketId, range) {
        const comments = tables.tickets.get(ticketId)?.comments;
        return Promise.resolve(comments && inRange(comments, ({ position }) => position, range));
      },
      find(ticketId, id) {
        const comments = tables.tickets.get(ticketId)?.comments;
        return Promise.resolve(comments && { comment: comments.find((each) => each.id === id) });
      },
    },
    events: {
      feed: (range) =>
        Promise.resolve(inRange(tables.events.values(), ({ sequence }) => sequence, range)),
      ofTicket(id, { after, limit }, direction) {
        if (!tables.tickets.has(id)) return Promise.resolve(undefined);
        const sign = direction === "Desc" ? -1 : 1;
        const sequences = inRange(tables.ticketSequences.get(id) ?? [], (each) => sign * each, {
          after: after && sign * after,
          limit,
        });
        return Promise.resolve(sequences.flatMap((sequence) => tables.events.get(sequence) ?? []));
      },
    },
    keys: {
      ...recordReads(tables, "keys"),
      findBySecretHash: (hash) =>
        Promise.resolve(presentKey(({ secretHash }) => secretHash === hash)),
    },
    sessions: {
      ...recordReads(tables, "sessions"),
      present(id) {
        const session = tables.records.sessions.get(id);
        const agent = tables.records.agents.get(session?.agentId ?? "");
        return Promise.resolve(
          session && { session, agent, key: presentKey((key) => key.id === session.keyId) },
        );
      },
    },
    idempotency: {
      find: (key) => Promise.resolve(tables.idempotency.get(idempotencySlot(key))),
    },
    webhooks: {
      ...recordReads(tables, "webhooks"),
      outbox: () =>
        Promise.resolve({
          webhooks: inRange(tables.records.webhooks.values(), ({ id }) => id, WHOLE_RANGE),
          newestSequence: tables.counters.get("sequence") ?? 0,
        }),
    },
    attachments: attachmentReads(tables),
    inbox: inboxReads(tables),
    outbox: outboxReads(tables),
    rulebook: { kept: rulebook, refresh: () => Promise.resolve(rulebook()) },
    archive: archiveReads(tables),
    vitals: (now) => Promise.resolve(vitals(tables, now)),
    commit: (writes) => Promise.resolve(commit(tables, writes)),
    // A restore ends with its process, and this store with it, so no request can meet half of one.
    check: () => tables.restore.size > 0 ? Promise.reject(restoreUnfinished()) : Promise.resolve(),
    close() {},
  };
}
