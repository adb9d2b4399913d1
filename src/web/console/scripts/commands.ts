const FIELDS =
  "textarea, select, input:not([type=checkbox], [type=radio], [type=submit], [type=file])";

export function isField(element: Element): boolean {
  return element.matches(FIELDS);
}

/** The matching elements that can be used now. One in a closed menu counts. */
export function usable(selector: string): HTMLElement[] {
  return [...document.querySelectorAll<HTMLElement>(selector)]
    .filter((element) => !element.closest(":disabled, [inert]"));
}

/** Focuses a field, and clicks anything else. */
export function activate(element: HTMLElement): void {
  if (!isField(element)) return element.click();
  element.closest("details")?.setAttribute("open", "");
  element.focus();
}
