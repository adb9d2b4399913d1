import { isField } from "./commands.ts";

/** Selects by `x`, by shift-click or all at once, and lets keys into the menus of the bulk bar. */
export function selectRows(): void {
  const form = document.querySelector<HTMLFormElement>("#bulk");
  const bar = form?.querySelector<HTMLElement>(".bulk");
  const count = bar?.querySelector("output");
  if (!form || !bar || !count) return;
  const boxes = (): HTMLInputElement[] => [
    ...form.querySelectorAll<HTMLInputElement>(":is(tbody, .still-selected) input"),
  ];
  let last: HTMLInputElement | undefined;

  // Otherwise a reload would report the last change again, or send it again.
  if (document.querySelector(".outcome")) history.replaceState(null, "", form.action);

  const tally = (): void => {
    const selected = boxes().filter(({ checked }) => checked).length;
    count.value = `${selected} selected`;
    bar.inert = selected === 0;
    const all = form.querySelector<HTMLInputElement>("thead input");
    if (!all) return;
    // Without a script this box sends every ticket of the page. Here it only ticks the others.
    all.name = "";
    all.checked = selected === boxes().length;
    all.indeterminate = selected > 0 && !all.checked;
  };
  const set = (some: HTMLInputElement[], checked: boolean): void => {
    for (const box of some) box.checked = checked;
    tally();
  };

  form.addEventListener("change", tally);
  form.addEventListener("click", (event) => {
    const target = event.target as HTMLElement;
    if (target.matches("thead input")) return set(boxes(), (target as HTMLInputElement).checked);
    const box = target.closest("tbody tr")?.querySelector("input");
    if (!box || (target !== box && !event.shiftKey)) return;
    if (target !== box) {
      event.preventDefault();
      box.checked = !box.checked;
    }
    const to = boxes().indexOf(box);
    const from = event.shiftKey && last?.isConnected ? boxes().indexOf(last) : to;
    set(boxes().slice(Math.min(from, to), Math.max(from, to) + 1), box.checked);
    last = box;
  });

  document.addEventListener("keydown", ({ key, target, ctrlKey, metaKey }) => {
    const element = target as HTMLElement;
    if (ctrlKey || metaKey || isField(element) || bar.querySelector(":popover-open")) return;
    if (key === "x") element.closest("tbody tr")?.querySelector("input")?.click();
    if (key === "Escape" && !document.querySelector(":popover-open")) set(boxes(), false);
  });
  for (const menu of bar.querySelectorAll<HTMLElement>("[popover]")) steer(menu);
  tally();
}

function steer(menu: HTMLElement): void {
  const choices = [...menu.querySelectorAll<HTMLElement>(":scope > button")];
  if (choices[0]) choices[0].autofocus = true;
  menu.addEventListener("keydown", (event) => {
    // A letter that is typed in a menu must not act on the tickets behind it.
    if (!event.ctrlKey && !event.metaKey) event.stopPropagation();
    else if (event.key === "Enter") {
      const status = event.shiftKey ? "Resolved" : event.altKey && "Waiting";
      menu.querySelector<HTMLElement>(status ? `[value="reply:${status}"]` : "[data-send]")
        ?.click();
    }

    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!step || choices.length === 0) return;
    event.preventDefault();
    choices.at((choices.indexOf(event.target as HTMLElement) + step) % choices.length)?.focus();
  });
}
