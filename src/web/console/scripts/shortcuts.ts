/** `/` searches, `c` creates, `j` and `k` move, and `?` lists them. */
export function shortcuts(): void {
  function move(step: number): void {
    const items = [...document.querySelectorAll<HTMLElement>("[data-item]")];
    const current = items.findIndex((item) =>
      item.closest("tr, li")?.contains(document.activeElement)
    );
    items[Math.min(Math.max(current + step, 0), items.length - 1)]?.focus();
  }

  const find = (selector: string): HTMLElement | null => document.querySelector(selector);
  // Addresses come from the page's links, which know the path that the desk is served under.
  const link = (selector: string): HTMLAnchorElement | null => document.querySelector(selector);
  const actions: Record<string, () => void> = {
    "/": () =>
      find("#search")
        ? find("#search")?.focus()
        : location.assign(`${link("[data-home]")?.href}?view=all#search`),
    "c": () =>
      link("[data-create]")?.pathname === location.pathname
        ? find("#title")?.focus()
        : link("[data-create]")?.click(),
    "j": () => move(1),
    "k": () => move(-1),
    "?": () => void find("#shortcuts")?.togglePopover(),
  };

  document.addEventListener("keydown", (event) => {
    const target = event.target as HTMLElement;
    const typing = target.matches("input, textarea, select");
    if (typing && event.key === "Escape") target.blur();

    const action = actions[event.key];
    if (
      !action || typing || event.ctrlKey || event.metaKey || event.altKey || !find("#shortcuts")
    ) return;
    event.preventDefault();
    action();
  });
}
