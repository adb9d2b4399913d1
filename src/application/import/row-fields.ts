import type { ImportField } from "../../domain/import-options.ts";
import type { Instant } from "../../domain/instant.ts";
import { isBlank, isLongerThan, isStorable, oneLine } from "../../domain/text.ts";
import { personName, restoreFormula } from "./cell-text.ts";
import { DATE_FAULTS, type DateReader, isDateFault } from "./dates.ts";
import { PLACEHOLDERS } from "./known-desks.ts";
import type { Layout } from "./layout.ts";
import { quote } from "./names.ts";

/** One row's cells by field, and all that turns out to be wrong with them or is changed. */
export class RowFields {
  readonly errors = new Map<ImportField | "row", string>();
  /** Each is worded to fit any number of rows, since equal ones are counted together. */
  readonly changes: string[] = [];
  readonly isOwnExport: boolean;
  readonly #values = new Map<ImportField, string[]>();
  readonly #readDate: DateReader;

  constructor(cells: readonly string[], { fields, header }: Layout, readDate: DateReader) {
    this.#readDate = readDate;
    this.isOwnExport = fields.includes("edgedeskId") || fields.includes("commentsJson");
    if (cells.length <= fields.findLastIndex(Boolean)) {
      this.changes.push("The row has fewer cells than the header, so check that it is whole");
    }
    cells.forEach((cell, index) => {
      if (isBlank(cell)) return;
      if (index >= fields.length) {
        this.errors.set(
          "row",
          `Has more cells than the header's ${fields.length}. A cell that holds the delimiter needs quotes.`,
        );
      }
      if (header.cells[index]?.trim() === "") {
        this.changes.push(`Column ${index + 1} has no header, and was ignored`);
      }
      const field = fields[index];
      if (!field) return;
      const value = this.#valueOf(field, cell);
      if (value !== undefined) this.#values.set(field, [...this.all(field), value]);
    });
  }

  /** What a filled cell means. Another desk's placeholder for an empty cell means nothing. */
  #valueOf(field: ImportField, cell: string): string | undefined {
    if (this.isOwnExport) return restoreFormula(cell);
    if (field === "title" || field === "description") return cell;
    if (PLACEHOLDERS.includes(cell.trim())) return undefined;
    return field === "assignee" || field === "requesterName" ? personName(cell) : cell;
  }

  /** The filled cells of a field, whose header may be repeated. */
  all(field: ImportField): readonly string[] {
    return this.#values.get(field) ?? [];
  }

  /** The first of them, on one line. */
  line(field: ImportField, maxLength: number = Infinity): string | null {
    const [first, ...others] = this.all(field).map(oneLine);
    if (others.some((other) => other !== first)) {
      this.changes.push(`Several columns hold the ${field}, and only the first was kept`);
    }
    return first ? this.checked(field, first, maxLength) : null;
  }

  checked(field: ImportField, text: string, maxLength: number): string {
    if (isLongerThan(text, maxLength)) {
      this.errors.set(field, `${quote(text)} exceeds ${maxLength} characters.`);
    }
    if (!isStorable(text)) this.errors.set(field, "Must not contain U+0000.");
    return text;
  }

  isDate(text: string): boolean {
    return this.#readDate(text) !== "invalid";
  }

  date(field: ImportField, text: string | null = this.line(field)): Instant | null {
    if (text === null) return null;
    const date = this.#readDate(text);
    if (!isDateFault(date)) return date;
    this.errors.set(field, `${quote(text)} ${DATE_FAULTS[date]}`);
    return null;
  }
}
