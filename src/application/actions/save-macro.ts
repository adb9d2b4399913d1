import type { Macro } from "../../domain/actions/macro.ts";
import { invalidFields, type Result } from "../../domain/result.ts";
import type { Context } from "../context.ts";
import { unknownAgent } from "../people/roster.ts";
import { saveRecord } from "../records/save-record.ts";
import type { Committed } from "../unit-of-work.ts";

export async function saveMacro(
  context: Context,
  decided: Result<Macro>,
): Promise<Result<Committed<Macro>>> {
  if (!decided.ok) return decided;
  const { actions, version } = decided.value;
  const errors = await unknownAgent(context, "actions.agentId", actions.agentId);
  if (errors) return invalidFields(version === 1 ? "create_macro" : "update_macro", errors);
  return saveRecord(context, "macros", decided);
}
