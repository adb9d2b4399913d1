import { foldCaseAndAccents } from "../../domain/search-words.ts";
import { oneLine } from "../../domain/text.ts";

// How the file's names for columns, statuses and priorities are matched, and shown in messages.

/** The form in which two spellings of a header, a status or a priority are equal. */
export function nameKey(name: string): string {
  return foldCaseAndAccents(name.slice(0, 200)).replace(/[^\p{L}\p{N}]/gu, "") || name.trim();
}

/** A key that equals no `nameKey`, for a name that a mapping spells exactly: A+ is not A-. */
export function exactKey(name: string): string {
  return `=${oneLine(name)}`;
}

/** A value from the file for a message: short, and with nothing that a terminal would obey. */
export function quote(value: string): string {
  const shown = [...oneLine(value.slice(0, 200)).toWellFormed().replace(/\p{Cc}/gu, "\ufffd")];
  return `"${shown.length > 60 ? `${shown.slice(0, 60).join("")}…` : shown.join("")}"`;
}
