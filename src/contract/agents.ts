import * as z from "zod";
import { AgentId } from "../domain/ids.ts";
import { LIMITS } from "../domain/text.ts";
import { added, anyField, email, flag, line, nullable, object, withDefault } from "./fields.ts";
import { idOf } from "./resources.ts";

export const agentResource = z.object({
  id: idOf(AgentId),
  name: z.string(),
  email: z.string().nullable(),
  active: z.boolean(),
  notify: z.boolean().describe("Hears by mail of assignments and of requesters' messages."),
}).meta({ id: "Agent" });

const name = line("Name", LIMITS.name).describe("Unique, ignoring case.");

export const createAgentBody = object({
  name,
  email: withDefault(email(), null),
  notify: added(flag()),
}).meta({
  typeName: "NewAgent",
});

export const updateAgentBody = object({
  name: name.optional(),
  email: nullable(email()),
  active: flag().optional(),
  notify: flag().optional(),
}).check(anyField()).meta({ typeName: "AgentEdits" });
