import { localTimes } from "../../scripts/local-times.ts";

/** Gives false if `page` is not the same page any more. `own` is the part that asked for it. */
type Refresh = (page: Document, own: Element | null) => boolean;

const FIELDS = "select, input:is([type=text], :checked)";

/** Brings the `data-refresh` parts of a ticket's page up to a newer copy, and leaves the rest alone. */
export function liveParts(): Refresh {
  const partsOf = (page: Document): Element[] => [...page.querySelectorAll("[data-refresh]")];
  const versionOf = (page: Document): number =>
    Number(page.querySelector<HTMLElement>(".ticket")?.dataset.version);
  const served = new Map(partsOf(document).map(({ id, outerHTML }) => [id, outerHTML]));
  let version = versionOf(document);

  return (page, own) => {
    const parts = partsOf(page);
    if (parts.length !== served.size) return false;
    // Answers may overtake each other.
    if (versionOf(page) < version && !page.querySelector("#notices > *")) return true;
    version = versionOf(page);
    for (const part of parts) {
      if (part.id !== own?.id && served.get(part.id) === part.outerHTML) continue;
      served.set(part.id, part.outerHTML);
      const old = document.getElementById(part.id);
      if (old) replace(old, part.cloneNode(true) as Element);
    }
    localTimes();
    return true;
  };
}

/** What is being typed into the old part goes on in the new one. */
function replace(old: Element, part: Element): void {
  const hadFocus = old.contains(document.activeElement);
  const typed = old.querySelector<HTMLInputElement>("[type=text]")?.value;
  // Losing the focus this way is no choice to be saved.
  old.classList.add("leaving");
  old.replaceWith(part);
  const field = part.querySelector<HTMLInputElement | HTMLSelectElement>(FIELDS);
  if (field && typed) field.value = typed;
  if (hadFocus) field?.focus();
}
