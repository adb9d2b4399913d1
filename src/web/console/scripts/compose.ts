/** The reply box: its modes, the keys that send, and the mode of a draft that is kept. */
export function compose(form: HTMLFormElement, box: HTMLTextAreaElement): void {
  for (const label of form.querySelectorAll<HTMLElement>(".segments label")) {
    const radio = label.querySelector("input");
    label.addEventListener("click", (event) => {
      // An arrow key clicks the radio itself, and must leave the focus there.
      if (!radio || event.target === radio) return;
      event.preventDefault();
      setMode(form, radio.value === "true");
      box.focus();
    });
  }

  form.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey) || event.isComposing) return;
    event.preventDefault();
    const button = event.shiftKey
      ? "[value=Resolved]"
      : event.altKey
      ? "[value=Waiting]"
      : ".primary";
    form.querySelector<HTMLElement>(`button${button}`)?.click();
  });
  keepMode(form, box);
}

export function setMode(form: HTMLFormElement, isNote: boolean): void {
  form.querySelector<HTMLElement>(`[name=internal][value=${isNote}]`)?.click();
}

/** A note that survives a reload must not come back as a reply. */
function keepMode(form: HTMLFormElement, box: HTMLTextAreaElement): void {
  const key = `${box.dataset.keep} is a note`;
  const isRestored = box.value !== box.defaultValue;
  if (isRestored) setMode(form, sessionStorage.getItem(key) !== null);

  function keep(): void {
    if (form.querySelector("[name=internal][value=true]:checked")) {
      sessionStorage.setItem(key, "yes");
    } else sessionStorage.removeItem(key);
  }
  if (box.value) keep();
  form.addEventListener("input", keep);
}
