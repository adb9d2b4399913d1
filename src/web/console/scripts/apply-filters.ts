/** Applies a filter as it is picked. */
export function applyFilters(): void {
  for (const select of document.querySelectorAll<HTMLSelectElement>(".filters select")) {
    // Each arrow key is a change too, so by keyboard the filter waits for Apply.
    let byKeyboard = false;
    select.addEventListener("keydown", () => byKeyboard = true);
    select.addEventListener("pointerdown", () => byKeyboard = false);
    select.addEventListener("change", () => byKeyboard || select.form?.requestSubmit());
  }
}
