import { changeInPlace } from "./change-in-place.ts";
import { compose } from "./compose.ts";
import { keepChoices } from "./keep-choices.ts";
import { pickMacro } from "./pick-macro.ts";

/** Quickens a ticket's page. It comes after `keepReply`, whose draft it completes. */
export function ticketPage(): void {
  const form = document.querySelector<HTMLFormElement>("form.reply");
  const box = form?.querySelector("textarea");
  if (form && box) {
    compose(form, box);
    pickMacro(form, box);
    keepChoices(form, box);
    changeInPlace(form);
  }
  openOnLatest();
}

function openOnLatest(): void {
  const latest = [...document.querySelectorAll(".timeline .message")].at(-1);
  const isSteered = location.hash ||
    document.querySelector(".ticket :is([autofocus], [aria-invalid])");
  if (latest && !isSteered && latest.getBoundingClientRect().top > innerHeight * 0.75) {
    latest.scrollIntoView();
  }
}
