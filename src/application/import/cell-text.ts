import { normalizeTag } from "../../domain/tickets/ticket.ts";

// How values are spelt in a cell. The export writes these spellings, and the import reads them.

/** A spreadsheet would run this as a formula; or it looks like such a text, already defused. */
const FORMULA = /^'*(\s*[=+\-@＝＋－＠]|[\t\r\n])/;

export function defuseFormula(text: string): string {
  return FORMULA.test(text) ? `'${text}` : text;
}

export function restoreFormula(text: string): string {
  return text.startsWith("'") && FORMULA.test(text) ? text.slice(1) : text;
}

/** As JSON only where a plain list would be misread. */
export function joinTags(tags: readonly string[]): string {
  return tags.some((tag) => /[,;[]/.test(tag)) ? JSON.stringify(tags) : tags.join(", ");
}

export function splitTags(text: string, spacesSeparate = false): string[] {
  // A list that Python wrote has single quotes.
  const listed = (parseJsonList(text) ?? parseJsonList(text.replaceAll("'", '"')))?.map((item) =>
    isRecord(item) ? item.name : item
  );
  const separator = spacesSeparate && !/[,;]/.test(text) ? /\s/ : /[,;\n]/;
  const tags = listed?.every((item) => typeof item === "string") ? listed : text.split(separator);
  return tags.map(normalizeTag).filter(Boolean);
}

/** GitHub's tools write a person as JSON, and assignees as a list of them. */
export function personName(text: string): string {
  return /^\[?\s*\{.*?"login":\s*"([^"]+)"/s.exec(text)?.[1] ?? text;
}

export function parseJsonList(text: string): unknown[] | undefined {
  try {
    return text.trimStart().startsWith("[") ? JSON.parse(text) : undefined;
  } catch {
    return undefined;
  }
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null;
}
