import type { Actions } from "../../domain/actions/actions.ts";
import type { Macro } from "../../domain/actions/macro.ts";
import { type FieldErrors, invalidFields, type Result } from "../../domain/result.ts";
import type { Context } from "../context.ts";
import { saveRecord } from "../records/save-record.ts";
import type { Committed } from "../unit-of-work.ts";

export async function saveMacro(
  context: Context,
  decided: Result<Macro>,
): Promise<Result<Committed<Macro>>> {
  const errors = decided.ok && await unknownAgentIn(context, decided.value.actions, "actions");
  if (errors) {
    return invalidFields(decided.value.version === 1 ? "create_macro" : "update_macro", errors);
  }
  return saveRecord(context, "macros", decided);
}

export async function unknownAgentIn(
  { store }: Context,
  { agentId }: Actions,
  field: string,
): Promise<FieldErrors | undefined> {
  if (agentId && !await store.agents.find({ id: agentId })) {
    return { [`${field}.agentId`]: ["No agent has this id."] };
  }
}
