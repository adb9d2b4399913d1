import { AgentId } from "./ids.ts";
import type { RecordDefinition } from "./record-definition.ts";
import { ok, type Result } from "./result.ts";
import { guardText, LIMITS } from "./text.ts";

export interface Agent {
  readonly id: AgentId;
  readonly name: string;
  readonly email: string | null;
  readonly active: boolean;
  /** Hears by mail of their assignments, and of their requesters' messages. */
  readonly notify: boolean;
  readonly version: number;
}

export const AGENT: RecordDefinition<Agent> = {
  noun: "agent",
  id: AgentId,
  notFound: "agent.not_found",
  uniqueName: { of: ({ name }) => name, taken: "agent.name.taken" },
  backedUp: ["id", "name", "email", "active", "version", "notify"],
};

export type AgentEdits = Partial<Pick<Agent, "name" | "email" | "active" | "notify">>;

export function newAgent(
  name: string,
  email: string | null,
  notify: boolean = true,
): Result<Agent> {
  return guarded({ id: AgentId.new(), name, email, active: true, notify, version: 1 });
}

export function editAgent(agent: Agent, edits: AgentEdits): Result<Agent> {
  const { name = agent.name, email = agent.email, active = agent.active, notify = agent.notify } =
    edits;
  return guarded({ id: agent.id, name, email, active, notify, version: agent.version + 1 });
}

function guarded(agent: Agent): Result<Agent> {
  return guardText("name", agent.name, LIMITS.name) ??
    guardText("email", agent.email, LIMITS.email) ??
    ok(agent);
}
