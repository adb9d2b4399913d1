import { type AgentReference, type Store, WHOLE_RANGE } from "../../application/ports/store.ts";
import type { Agent } from "../../domain/agent.ts";
import type { TicketId } from "../../domain/ids.ts";
import { foldCase } from "../../domain/text.ts";
import type { Ticket } from "../../domain/tickets/ticket.ts";
import { archiveReads } from "./archive-reads.ts";
import { commit } from "./commit.ts";
import { inRange } from "./ordering.ts";
import { emptyTables, idempotencySlot } from "./tables.ts";
import { countTickets, searchTickets, ticketOf } from "./ticket-reads.ts";

/** A store on Maps that lasts as long as the process. */
export function createMemoryStore(): Store {
  const tables = emptyTables();

  function findTicket(id: TicketId): Ticket | undefined {
    const record = tables.tickets.get(id);
    return record && ticketOf(tables, record);
  }

  function findAgent(agent: AgentReference): Agent | undefined {
    const id = "id" in agent ? agent.id : tables.agentNames.get(foldCase(agent.name));
    return id && tables.agents.get(id);
  }

  return {
    tickets: {
      find: (id) => Promise.resolve(findTicket(id)),
      findWithAgent: (id, agent) =>
        Promise.resolve({ ticket: findTicket(id), agent: findAgent(agent) }),
      search: (search) => Promise.resolve(searchTickets(tables, search)),
      count: (now, resolvedSince) => Promise.resolve(countTickets(tables, now, resolvedSince)),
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
      ofTicket(id, range) {
        if (!tables.tickets.has(id)) return Promise.resolve(undefined);
        const sequences = inRange(tables.ticketSequences.get(id) ?? [], Number, range);
        return Promise.resolve(sequences.flatMap((sequence) => tables.events.get(sequence) ?? []));
      },
    },
    agents: {
      find: (agent) => Promise.resolve(findAgent(agent)),
      list: (range) =>
        Promise.resolve(inRange(tables.agents.values(), ({ name }) => foldCase(name), range)),
    },
    keys: {
      find: (id) => Promise.resolve(tables.keys.get(id)),
      findBySecretHash(hash) {
        const key = [...tables.keys.values()].find(({ secretHash }) => secretHash === hash);
        const agent = key?.agentId ? tables.agents.get(key.agentId) : undefined;
        return Promise.resolve(
          key && { ...key, agentName: agent?.name ?? null, agentActive: agent?.active ?? null },
        );
      },
      list: (range) => Promise.resolve(inRange(tables.keys.values(), ({ id }) => id, range)),
    },
    idempotency: {
      find: (key) => Promise.resolve(tables.idempotency.get(idempotencySlot(key))),
    },
    webhooks: {
      outbox: () =>
        Promise.resolve({
          webhooks: inRange(tables.webhooks.values(), ({ id }) => id, WHOLE_RANGE),
          newestSequence: tables.counters.get("sequence") ?? 0,
        }),
    },
    archive: archiveReads(tables),
    commit: (writes) => Promise.resolve(commit(tables, writes)),
    check: () => Promise.resolve(),
    close() {},
  };
}
