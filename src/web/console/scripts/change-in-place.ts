import { overrule, untick } from "./carried-actions.ts";
import { liveParts } from "./live-parts.ts";
import { parsePage } from "./parse-page.ts";

const PROPERTY_OF_BUTTON: Record<string, string> = { take: "agentId", newStatus: "status" };

type Control = HTMLInputElement | HTMLSelectElement | HTMLButtonElement;

/** Saves each property as it is chosen. The draft, its files and the focus stay as they are. */
export function changeInPlace(form: HTMLFormElement): void {
  const panel = document.querySelector<HTMLElement>(".properties");
  const address = panel?.querySelector<HTMLButtonElement>("#save button")?.formAction;
  if (!panel || !address) return;
  panel.classList.add("in-place");
  const refresh = liveParts();
  const field = (name: string): HTMLInputElement | undefined =>
    [...form.elements].find((each): each is HTMLInputElement => each.matches(`[name="${name}"]`));
  const say = (text: string): void => panel.querySelector("[data-saved]")?.replaceChildren(text);

  const save = async (control: Control): Promise<void> => {
    const { name, value } = control;
    const [was, isText] = [field(`was.${name}`), control.type === "text"];
    const before = was?.value;
    if (value === before || (isText && !value.trim())) return;

    const body = new URLSearchParams({ [name]: value });
    for (const known of ["version", "me", "was.agentId"]) {
      body.set(known, field(known)?.value ?? "");
    }
    // The choice is on its way, so no button that is pressed meanwhile sends it again.
    if (was) was.value = value;
    if (isText) control.value = "";
    // The later choice counts, so a macro that was inserted before must not undo this one.
    overrule(form, PROPERTY_OF_BUTTON[name] ?? name);
    if (name === "removeTag") {
      untick(form, (tick) => tick.endsWith(`:addTags:${encodeURIComponent(value)}`));
    }
    say("Saving…");

    const answer = await post(address, body);
    if (answer && refresh(answer.page, control.closest("[data-refresh]"))) {
      followVersion(form, answer.page);
      return say(answer.ok ? "Saved" : "Not saved");
    }
    // The whole form takes the usual way, which shows a sign-in, a failure or a Closed ticket.
    if (was) was.value = before ?? "";
    control.value = value;
    form.requestSubmit(
      control instanceof HTMLButtonElement
        ? control
        : panel.querySelector<HTMLElement>("#save button"),
    );
  };

  const controlOf = ({ target }: Event): Control | null =>
    (target as Element).closest<Control>("dd :is(input, select, button)");

  // Each arrow key is a change too, so by keyboard a choice waits for Enter or for leaving it.
  let isStepping = false;
  panel.addEventListener("keydown", (event) => {
    const control = controlOf(event);
    isStepping = event.key !== " " && !event.altKey;
    if (event.key !== "Enter" || !control || control.type === "submit") return;
    event.preventDefault();
    void save(control);
    // The page's keys work again at once. A list may get another item first.
    if (control.type !== "text") control.blur();
  });
  for (const type of ["keyup", "pointerdown"]) {
    document.addEventListener(type, () => isStepping = false);
  }
  panel.addEventListener("change", (event) => {
    const control = controlOf(event);
    if (control && control.type !== "text" && !isStepping) void save(control);
  });
  panel.addEventListener("focusout", (event) => {
    const control = controlOf(event);
    const isLeft = document.hasFocus() &&
      (event.relatedTarget as Control | null)?.name !== control?.name;
    if (
      control?.matches(":checked, select, [type=text]") && isLeft && !control.matches(".leaving *")
    ) {
      void save(control);
    }
  });
  panel.addEventListener("click", (event) => {
    const control = controlOf(event);
    // The page's key clicks a radio, which does not give it the focus.
    if (control?.type === "radio") control.focus();
    if (control?.type !== "submit") return;
    event.preventDefault();
    void save(control);
  });
}

async function post(
  address: string,
  body: URLSearchParams,
): Promise<{ ok: boolean; page: Document } | undefined> {
  try {
    // It must arrive even if the agent moves on at once.
    const response = await fetch(address, { method: "POST", body, keepalive: true });
    const page = parsePage(await response.text());
    return { ok: response.ok, page };
  } catch {
    return undefined;
  }
}

/** Saves the reply a second attempt, unless a message came too: the desk must then point it out. */
function followVersion(form: HTMLFormElement, page: Document): void {
  const basisOf = (root: ParentNode): (HTMLInputElement | null)[] =>
    ["version", "seen"].map((name) => root.querySelector(`form.reply [name=${name}]`));
  const [[version, seen], [newVersion, newSeen]] = [basisOf(form), basisOf(page)];
  if (version && newVersion && seen?.value === newSeen?.value) version.value = newVersion.value;
}
