import { carry } from "./carried-actions.ts";
import { setMode } from "./compose.ts";

/** Finds a macro by typing, and puts it into the box without asking the desk. */
export function pickMacro(form: HTMLFormElement, box: HTMLTextAreaElement): void {
  const menu = form.querySelector<HTMLDetailsElement>(".macros");
  const search = menu?.querySelector<HTMLInputElement>("[type=search]");
  if (!menu || !search) return;
  const buttons = [...menu.querySelectorAll("button")];
  const shown = (): HTMLButtonElement[] => buttons.filter(({ hidden }) => !hidden);

  const narrow = (): void => {
    const words = search.value.toLowerCase().split(/\s+/);
    const holds = (text: string): boolean =>
      words.every((word) => text.toLowerCase().includes(word));
    const nameOf = (button: HTMLElement): string => button.querySelector("bdi")?.textContent ?? "";
    // A name is what people remember, so the texts count only when no name matches.
    const byName = buttons.some((button) => holds(nameOf(button)));
    for (const button of buttons) {
      button.hidden = !holds(byName ? nameOf(button) : `${nameOf(button)} ${button.dataset.text}`);
      button.classList.remove("first");
    }
    shown()[0]?.classList.add("first");
    menu.querySelector("[role=status]")?.replaceChildren(shown()[0] ? "" : "No macro matches.");
  };

  const close = (): void => {
    menu.open = false;
    box.focus();
  };

  menu.querySelector("summary")?.addEventListener("click", (event) => {
    // By hand, so that the very next key already lands in the field.
    event.preventDefault();
    menu.open = !menu.open;
    search.value = "";
    narrow();
    search.focus();
  });
  search.addEventListener("input", narrow);
  menu.addEventListener("keydown", (event) => {
    const stops = [search, ...shown()];
    const at = stops.findIndex((stop) => stop === event.target);
    if (event.key === "ArrowDown") stops[at + 1]?.focus();
    else if (event.key === "ArrowUp") stops[at - 1]?.focus();
    else if (event.key === "Enter" && at === 0) stops[1]?.click();
    else if (event.key === "Escape") close();
    else return;
    event.preventDefault();
    event.stopPropagation();
  });
  document.addEventListener("pointerdown", ({ target }) => {
    if (!menu.contains(target as Node)) menu.open = false;
  });
  for (const button of buttons) {
    button.addEventListener("click", (event) => {
      event.preventDefault();
      insert(form, box, button);
      close();
    });
  }
}

function insert(form: HTMLFormElement, box: HTMLTextAreaElement, macro: HTMLButtonElement): void {
  const { text, internal } = macro.dataset;
  if (text) {
    const typed = box.value.trimEnd();
    // A macro can turn a reply into a note, but never a note into a reply.
    if (internal) setMode(form, true);
    box.value = typed ? `${typed}\n\n${text}` : text;
  }
  carry(form, macro.value);
  box.dispatchEvent(new Event("input", { bubbles: true }));
}
