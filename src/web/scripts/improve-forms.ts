/** Sends a form once, applies a filter as it is picked, and puts the focus where it is needed. */
export function improveForms(): void {
  document.addEventListener("submit", (event) => {
    const form = event.target as HTMLFormElement;
    if (form.method !== "post") return;
    if (form.ariaBusy) event.preventDefault();
    form.ariaBusy = "true";
    // The user may stop the request, and must then be able to send it again.
    setTimeout(() => form.ariaBusy = null, 5000);
  });

  for (const select of document.querySelectorAll<HTMLSelectElement>(".filters select")) {
    // Each arrow key is a change too, so by keyboard the filter waits for Apply.
    let byKeyboard = false;
    select.addEventListener("keydown", () => byKeyboard = true);
    select.addEventListener("pointerdown", () => byKeyboard = false);
    select.addEventListener("change", () => byKeyboard || select.form?.requestSubmit());
  }
  for (const secret of document.querySelectorAll<HTMLInputElement>("input[readonly]")) {
    secret.addEventListener("focus", () => secret.select());
  }
  document.querySelector<HTMLElement>("[aria-invalid]")?.focus();
}
