import type { FieldErrors } from "../../domain/result.ts";
import type { ReadRow } from "./read-tickets.ts";

const MAX_ERRORS = 100;
const MAX_KINDS_OF_CHANGE = 100;
const EXAMPLE_ROWS = 3;

/** What an import has to say about a file's rows, in a size that does not grow with the file. */
export class Findings {
  readonly errors: FieldErrors = {};
  invalid = 0;
  #errorCount = 0;
  readonly #changes = new Map<string, { count: number; rows: number[] }>();

  add({ number, errors, changes }: ReadRow): void {
    if (errors.size > 0) this.invalid++;
    else for (const change of changes) this.note(number, change);

    for (const [field, message] of errors) {
      if (++this.#errorCount <= MAX_ERRORS) this.errors[`rows.${number}.${field}`] = [message];
    }
  }

  note(row: number, change: string): void {
    const entry = this.#changes.get(change) ?? { count: 0, rows: [] };
    if (entry.count++ < EXAMPLE_ROWS) entry.rows.push(row);
    if (this.#changes.size < MAX_KINDS_OF_CHANGE) this.#changes.set(change, entry);
  }

  warnings(): string[] {
    const changes = [...this.#changes].map(([change, { count, rows }]) => {
      const more = count > rows.length ? ` and ${count - rows.length} more` : "";
      return `${change}: ${count === 1 ? "row" : "rows"} ${rows.join(", ")}${more}.`;
    });
    const leftOut = Object.entries(this.errors).map(([path, [message]]) => {
      const [, row, field] = path.split(".");
      return `Row ${row} was left out for its ${field}: ${message}`;
    });
    return [...changes, ...leftOut];
  }
}
