import {
  type Actions,
  type ApiResult,
  asId,
  type Client,
  type MacroId,
} from "../../client/index.ts";
import { type FormValues, linesIn } from "../forms.ts";
import { combined } from "./ticket-choices.ts";

// A macro's text goes into the box. Each of its other actions is a ticked box, `MACRO_ID:member`.

export function carriedIn({ carried }: FormValues): string[] {
  return [...new Set(linesIn(carried))];
}

/** The ticks that are left once the agent has chosen these for themselves. */
export function notOverruled(values: FormValues, chosen: Actions): string {
  const overruled = ["status", "agentId", "priority", "spam"].filter((member) => member in chosen);
  return carriedIn(values).filter((tick) =>
    !overruled.some((member) => tick.endsWith(`:${member}`))
  ).join("\n");
}

export async function actionsCarried(
  desk: Client,
  values: FormValues,
): Promise<ApiResult<Actions>> {
  const ticks = carriedIn(values);
  const ids = new Set(ticks.map((tick) => asId<MacroId>(tick.replace(/:.*/, ""))));
  const all: Actions[] = [];
  for (const macro of await Promise.all([...ids].map((id) => desk.macros.get(id)))) {
    if (!macro.ok) return macro;
    const { id, actions: { comment: _comment, ...others } } = macro.value;
    all.push(
      Object.fromEntries(
        Object.entries(others).filter(([member]) => ticks.includes(`${id}:${member}`)),
      ),
    );
  }
  return { ok: true, value: combined(...all) };
}
