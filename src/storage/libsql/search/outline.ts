import { type SQL, sql, type SQLWrapper } from "drizzle-orm";
import type { Phrase } from "../../../domain/search/terms.ts";

// An outline has the start of each word of a ticket, in its place: `%can#t&con+|` for "can't connect".
// The tokenizer sees only the starts. The mark before each depends on the word after it too, so a
// search for a phrase leaps from one rare mark to the next, and not to each word with a common letter.

export const START_LENGTH = 3;
/** Each comment rewrites the outline. Past this length it only gains starts that are new, which soon ends. */
export const MAX_OUTLINE = 8000;
/** Leads such an outline, whose order then means nothing. Its new starts stand between spaces. */
export const UNORDERED = "!";

/** All of these divide tokens, and none means anything to `glob`. */
const MARKS = "#$%&'(),./:;<=>@_`{}~";
const TEXT_END = "|";

export function startOf(word: string): string {
  const start = word.slice(0, START_LENGTH);
  // A character beyond U+FFFF is two units long.
  return /[\ud800-\udbff]/.test(start) ? [...word].slice(0, START_LENGTH).join("") : start;
}

export function outlineOf(texts: readonly (readonly string[])[]): string {
  return texts.map((words) => marked(words).join("") + TEXT_END).join("");
}

export function isUnordered(outline: SQLWrapper): SQL {
  return sql`${outline} glob ${sql.raw(`'${UNORDERED}*'`)}`;
}

export function distinctStarts(texts: readonly (readonly string[])[]): string[] {
  return [...new Set(texts.flat().map(startOf))];
}

/** What `glob` finds in the outline of each text that has this phrase of two words or more. */
export function outlinePattern({ words, open }: Phrase): string {
  const last = `[${MARKS}]${shortened(words.at(-1) ?? "")}${open ? "" : `[${MARKS}${TEXT_END}]`}`;
  return `*${marked(words).with(-1, last).join("")}*`;
}

function marked(words: readonly string[]): string[] {
  return words.map((word, index) => {
    const start = shortened(word);
    let hash = words[index + 1]?.charCodeAt(0) ?? 0;
    for (let at = 0; at < start.length; at++) {
      hash = (31 * hash + start.charCodeAt(at)) % MARKS.length;
    }
    return MARKS.charAt(hash) + start;
  });
}

function shortened(word: string): string {
  const start = startOf(word);
  return start === word ? word : `${start}+`;
}
