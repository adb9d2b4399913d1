import { localTimes } from "../../scripts/local-times.ts";
import { parsePage } from "./parse-page.ts";

const TYPING_PAUSE = 250;

/** Shows the deadlines of a policy while it is being typed. */
export function previewPolicy(): void {
  const link = document.querySelector<HTMLAnchorElement>("[data-preview]");
  const form = link?.closest("form");
  if (!link || !form) return;
  const zone = form.querySelector<HTMLInputElement>("[name='calendar.timeZone']");
  if (zone) zone.value ||= Intl.DateTimeFormat().resolvedOptions().timeZone;

  let asking = new AbortController();
  form.addEventListener("input", () => {
    asking.abort();
    const { signal } = asking = new AbortController();
    // If it fails, the next key tries again.
    setTimeout(() => show(link.href, form, signal).catch(() => {}), TYPING_PAUSE);
  });
}

async function show(address: string, form: HTMLFormElement, signal: AbortSignal): Promise<void> {
  const response = await fetch(address, {
    method: "POST",
    body: new FormData(form),
    redirect: "error",
    signal,
  });
  if (!response.ok) return;
  const { body } = parsePage(await response.text());
  document.getElementById("preview")?.replaceChildren(...body.childNodes);
  localTimes();
}
