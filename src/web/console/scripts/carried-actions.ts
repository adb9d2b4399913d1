// The ticked boxes that take a macro's other actions along with a reply.

/** Adds the boxes of the macro `id`. */
export function carry(form: HTMLFormElement, id: string): void {
  const ticks = form.querySelector<HTMLTemplateElement>(`[value="${id}"] + template`)?.content;
  const carried = form.querySelector(".carried");
  carried?.querySelector(`[value^="${id}"]`)?.closest("p")?.remove();
  for (const { value } of ticks?.querySelectorAll("input") ?? []) {
    overrule(form, value.split(":")[1] ?? "");
  }
  if (ticks) carried?.append(ticks.cloneNode(true));
}

/** A property has one value, so a later choice takes the place of a macro's. Tags add up. */
export function overrule(form: HTMLFormElement, member: string): void {
  untick(form, (tick) => tick.endsWith(`:${member}`) && tick.split(":").length === 2);
}

/** Unticks the macros' actions for which `isDropped` holds. */
export function untick(form: HTMLFormElement, isDropped: (tick: string) => boolean): void {
  for (const box of form.querySelectorAll<HTMLInputElement>(".carried :checked")) {
    if (isDropped(box.value)) box.click();
  }
}
