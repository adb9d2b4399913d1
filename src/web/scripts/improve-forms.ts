/** Sends a form once, and puts the focus where it is needed. */
export function improveForms(): void {
  document.addEventListener("submit", (event) => {
    const form = event.target as HTMLFormElement;
    if (form.method !== "post") return;
    if (form.ariaBusy) event.preventDefault();
    form.ariaBusy = "true";
    // The user may stop the request, and must then be able to send it again.
    setTimeout(() => form.ariaBusy = null, 5000);
  });

  for (const secret of document.querySelectorAll<HTMLInputElement>("input[readonly]")) {
    secret.addEventListener("focus", () => secret.select());
  }
  document.querySelector<HTMLElement>("[aria-invalid]")?.focus();
}
