/** The reply box: its modes, and the keys that send. */
export function compose(form: HTMLFormElement, box: HTMLTextAreaElement): void {
  for (const label of form.querySelectorAll<HTMLElement>(".segments label")) {
    const radio = label.querySelector("input");
    label.addEventListener("click", (event) => {
      // An arrow key clicks the radio itself, and must leave the focus there.
      if (!radio || event.target === radio) return;
      event.preventDefault();
      // The page's key brings the agent back to a drafted note, and must not make it public.
      const isNote = radio.value === "true";
      if (isNote || event.isTrusted || !box.value.trim()) setMode(form, isNote);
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
}

export function setMode(form: HTMLFormElement, isNote: boolean): void {
  form.querySelector<HTMLElement>(`[name=internal][value=${isNote}]`)?.click();
}
