import { carry, untick } from "./carried-actions.ts";
import { setMode } from "./compose.ts";

/** A text that survives a reload brings its mode and its macros: a note must not become a reply. */
export function keepChoices(form: HTMLFormElement, box: HTMLTextAreaElement): void {
  const key = `${box.dataset.keep} choices`;
  if (box.value !== box.defaultValue) {
    const kept = new URLSearchParams(sessionStorage.getItem(key) ?? "");
    setMode(form, kept.get("internal") === "true");
    const ticks = kept.getAll("carried");
    for (const tick of ticks) carry(form, tick.replace(/:.*/, ""));
    untick(form, (tick) => !ticks.includes(tick));
  }

  function keep(): void {
    const ticked = form.querySelectorAll<HTMLInputElement>(":is(.segments, .carried) :checked");
    const choices = [...ticked].map(({ name, value }) => [name, value]);
    sessionStorage.setItem(key, `${new URLSearchParams(choices)}`);
  }
  if (box.value) keep();
  form.addEventListener("input", keep);
}
