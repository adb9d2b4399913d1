import {
  type Actions,
  type ApiResult,
  asId,
  type Client,
  type MacroId,
} from "../../../client/index.ts";
import { type FormValues, linesIn } from "../../forms.ts";
import { combined } from "./choices.ts";

// A macro's text goes into the box. Each of its other actions is a ticked box, `MACRO_ID:member`,
// and each of its tags is one, `MACRO_ID:addTags:TAG`.

export function carriedIn({ carried }: FormValues): string[] {
  return [...new Set(linesIn(carried))];
}

export function tickOf(id: MacroId, member: string, tag?: string): string {
  return [id, member, ...tag === undefined ? [] : [encodeURIComponent(tag)]].join(":");
}

/** The ticks that a later choice leaves. A property has one value, and tags add up. */
export function notOverruled(values: FormValues, later: Actions): string[] {
  const overruled = [
    ...["status", "agentId", "priority", "spam"].filter((member) => member in later),
    ...(later.removeTags ?? []).map((tag) => `addTags:${encodeURIComponent(tag)}`),
  ];
  return carriedIn(values).filter((tick) => !overruled.includes(tick.replace(/^.*?:/, "")));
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
    const { id, actions: { comment: _comment, addTags, removeTags, ...others } } = macro.value;
    const isTicked = (member: string, tag?: string): boolean =>
      ticks.includes(tickOf(id, member, tag));
    all.push({
      ...Object.fromEntries(Object.entries(others).filter(([member]) => isTicked(member))),
      addTags: addTags?.filter((tag) => isTicked("addTags", tag)),
      removeTags: removeTags?.filter((tag) => isTicked("removeTags", tag)),
    });
  }
  return { ok: true, value: combined(...all) };
}
