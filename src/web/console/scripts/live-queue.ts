import { create } from "../../scripts/create.ts";
import { localTimes } from "../../scripts/local-times.ts";
import { parsePage } from "./parse-page.ts";

const INTERVAL = 10_000;
/** Waits grow and tickets fall due or are deleted without a change of the pulse. */
const LONGEST_STALE = 60_000;

/** Keeps the queue current while its tab is in sight. No row moves until the agent asks. */
export function liveQueue(): void {
  const pulse = document.querySelector<HTMLAnchorElement>("[data-pulse]");
  if (!pulse) return;
  let seen = { pulse: "", at: 0 };
  let isAsking = false;

  const look = async (): Promise<void> => {
    if (document.hidden || isAsking) return;
    isAsking = true;
    try {
      const now = await read(pulse.href);
      if (now === seen.pulse && Date.now() - seen.at < LONGEST_STALE) return;
      update(parsePage(await read(location.href)));
      seen = { pulse: now, at: Date.now() };
    } catch {
      // Offline or signed out. The list stays as it is, and the next look tries again.
    } finally {
      isAsking = false;
    }
  };
  setInterval(look, INTERVAL);
  document.addEventListener("visibilitychange", look);
}

async function read(address: string): Promise<string> {
  const response = await fetch(address, { redirect: "error", signal: AbortSignal.timeout(30_000) });
  if (!response.ok) throw new Error(response.statusText);
  return response.text();
}

function update(fresh: Document): void {
  for (const count of document.querySelectorAll<HTMLElement>("[data-live]")) {
    const twin = fresh.querySelector(`[data-live="${count.dataset.live}"]`);
    if (twin) count.textContent = twin.textContent;
  }
  const [shown, current] = [rowsOf(document), rowsOf(fresh)];
  if (shown.length === 0) return current.length > 0 ? replaceList(fresh) : undefined;

  keepingFocus(() => shown.forEach((row) => updateRow(row, fresh.getElementById(row.id))));
  localTimes();
  // Rows at the end of a full page may only have been pushed onto the next.
  const sure = fresh.querySelector("[rel=next]")
    ? shown.findLastIndex(({ id }) => fresh.getElementById(id))
    : shown.length;
  shown.forEach((row, at) =>
    row.classList.toggle("gone", at < sure && !fresh.getElementById(row.id))
  );

  const news = document.querySelector(".news");
  if (`${shown.map(({ id }) => id)}` === `${current.map(({ id }) => id)}`) {
    return news?.replaceChildren();
  }
  const added = current.filter(({ id }) => !document.getElementById(id)).length;
  const label = added > 0 ? `Show ${added} new` : "Update the list";
  const button = news?.querySelector("button") ?? create("button");
  // The button stays the same one, so that it keeps the focus and is announced once.
  if (button.textContent !== label) button.textContent = label;
  Object.assign(button, { className: "primary", onclick: () => replaceList(fresh) });
  Object.assign(button.dataset, { key: ".", command: label });
  if (!button.isConnected) news?.append(button);
}

function updateRow(row: HTMLTableRowElement, twin: Element | null): void {
  for (const cell of [...row.cells]) {
    const now = twin?.children[cell.cellIndex];
    if (!now || now.textContent === cell.textContent) continue;
    const copy = now.cloneNode(true) as Element;
    // Cells and tags wrap, and a row that grew would move those below it.
    keepHeight(row, row);
    keepHeight(cell.querySelector(".about"), copy.querySelector(".about"));
    cell.replaceWith(copy);
  }
}

function keepHeight(old: Element | null, next: HTMLElement | null): void {
  if (old && next) next.style.height = `${old.getBoundingClientRect().height}px`;
}

function replaceList(fresh: Document): void {
  const selected = rowsOf(document).filter((row) => row.querySelector(":checked"));
  const list = document.getElementById("list");
  keepingFocus(() => list?.replaceChildren(...fresh.getElementById("list")?.childNodes ?? []));
  for (const { id } of selected) {
    document.getElementById(id)?.querySelector("input")?.toggleAttribute("checked", true);
  }
  list?.dispatchEvent(new Event("change", { bubbles: true }));
  document.querySelector(".news")?.replaceChildren();
  localTimes();
}

function keepingFocus(change: () => void): void {
  const focused = document.activeElement;
  const id = focused?.closest("tr")?.id;
  change();
  if (!id || focused?.isConnected) return;
  document.getElementById(id)?.querySelector<HTMLElement>("[data-item]")
    ?.focus({ preventScroll: true });
}

function rowsOf(page: Document): HTMLTableRowElement[] {
  return [...page.querySelectorAll<HTMLTableRowElement>("#list tbody tr")];
}
