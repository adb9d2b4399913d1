import { create } from "./create.ts";
import { formatSize } from "./format-size.ts";

/**
 * Lets files be added one by one, dropped or pasted. They all go into the form's own field, so the
 * form is sent as it is without the script.
 */
export function chooseFiles(): void {
  const input = document.querySelector<HTMLInputElement>(".attach [type=file]");
  const list = document.querySelector(".attach .chosen");
  if (input?.form && list) enhance(input.form, input, list);
}

function enhance(form: HTMLFormElement, input: HTMLInputElement, list: Element): void {
  const [maxEach, maxTogether] = [Number(input.dataset.maxEach), Number(input.dataset.maxTogether)];
  const maxFiles = Number(input.dataset.maxFiles ?? Infinity);
  let chosen: File[] = [];

  function choose(files: File[]): void {
    chosen = files;
    const transfer = new DataTransfer();
    for (const file of files) transfer.items.add(file);
    input.files = transfer.files;
    list.replaceChildren(...files.map(entryOf));
    input.setCustomValidity(objection());
  }

  function objection(): string {
    const large = chosen.find(({ size }) => size > maxEach);
    if (large) return `${large.name} has over ${formatSize(maxEach)}. Take it off.`;
    if (chosen.length > maxFiles) return `Choose at most ${maxFiles} files. Take some off.`;
    const together = chosen.reduce((sum, { size }) => sum + size, 0);
    if (together <= maxTogether) return "";
    return `The files have over ${formatSize(maxTogether)} together. Take some off.`;
  }

  function entryOf(file: File): HTMLElement {
    const button = Object.assign(create("button", "×"), {
      type: "button",
      className: "quiet",
      ariaLabel: `Take off ${file.name}`,
    });
    button.addEventListener("click", () => {
      choose(chosen.filter((each) => each !== file));
      input.focus();
    });
    const isLarge = file.size > maxEach;
    const size = create("span", formatSize(file.size), isLarge ? ", too large" : "");
    size.className = isLarge ? "late" : "muted";
    const entry = create("li", create("bdi", file.name), size, button);
    entry.className = "file-name";
    return entry;
  }

  function take(event: Event, transfer: DataTransfer | null): void {
    if (!transfer?.files.length) return;
    event.preventDefault();
    choose([...chosen, ...transfer.files]);
  }

  form.classList.add("scripted");
  input.addEventListener("change", () => choose([...chosen, ...input.files ?? []]));
  form.addEventListener("paste", (event) => {
    // An office program adds a picture of the text that was copied, and the text is what is meant.
    const types = event.clipboardData?.types ?? [];
    if (types.includes("text/plain") && types.includes("text/html")) return;
    take(event, event.clipboardData);
  });
  // Anywhere on the page, since a near miss would open the file in place of the draft.
  document.addEventListener("dragover", (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    form.classList.add("dropping");
  });
  document.addEventListener("dragleave", () => form.classList.remove("dropping"));
  document.addEventListener("drop", (event) => {
    form.classList.remove("dropping");
    take(event, event.dataTransfer);
    if (event.defaultPrevented) list.scrollIntoView({ block: "nearest" });
  });
}
