import type { ImportField } from "../../domain/import-options.ts";
import { isBlank, LIMITS, oneLine } from "../../domain/text.ts";
import type { HistoricComment } from "../../domain/tickets/historic-ticket.ts";
import { isRecord, parseJsonList } from "./cell-text.ts";
import type { RowFields } from "./row-fields.ts";

const UNKNOWN_AUTHOR = "Unknown";
/** Jira's `date;account;text`. */
const SIGNED_COMMENT = /^\s*([^;\n]{5,30}\d:\d\d[^;\n]{0,16});(?! )([^;\n]*);([^]*)$/;

export const COMMENT_FIELDS = ["comment", "publicComment"] as const;

/** A comment as the file has it. What the file leaves out is empty. */
interface RawComment {
  readonly content: string;
  readonly author: string;
  readonly date: string;
  readonly internal: boolean;
}

/** The date in a comment's cell, if it has one. */
export function commentDate(cell: string): string | undefined {
  return SIGNED_COMMENT.exec(cell)?.[1];
}

export function readComments(row: RowFields): HistoricComment[] {
  const plain = COMMENT_FIELDS.flatMap((field) =>
    row.all(field).map((cell) => {
      const [, signedAt = "", author = "", content = ""] = SIGNED_COMMENT.exec(cell) ?? [];
      const date = oneLine(signedAt);
      const parts = date && row.isDate(date)
        ? { content, author, date }
        : { content: cell, author: "", date: "" };
      return readComment(row, field, { ...parts, internal: field === "comment" });
    })
  );
  const listed = row.all("commentsJson").flatMap((cell) => readJsonComments(row, cell));
  return [...listed, ...plain].filter(({ content }) => !isBlank(content));
}

function readJsonComments(row: RowFields, cell: string): HistoricComment[] {
  const field = "commentsJson";
  const items = parseJsonList(cell);
  if (!items?.every(isRecord) || !items.every(({ content }) => typeof content === "string")) {
    row.errors.set(field, "Must be a JSON list of { content, author, internal, createdAt }.");
    return [];
  }
  const textOf = (value: unknown): string => typeof value === "string" ? value : "";
  return items.map(({ content, author, internal, createdAt }) =>
    readComment(row, field, {
      content: textOf(content),
      author: textOf(author),
      date: textOf(createdAt),
      internal: internal !== false,
    })
  );
}

function readComment(
  row: RowFields,
  field: ImportField,
  { content, author, date, internal }: RawComment,
): HistoricComment {
  return {
    content: row.checked(field, content, LIMITS.text),
    author: row.checked(field, oneLine(author) || UNKNOWN_AUTHOR, LIMITS.name),
    internal,
    createdAt: row.date(field, date || null),
  };
}
