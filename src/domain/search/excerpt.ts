import { byLength, needleOf, type Term } from "./terms.ts";
import { RUN_END, WORD_CHARACTER, wordsOf } from "./words.ts";

const EXCERPT_LENGTH = 200;
/** How much of what comes before a match is shown. */
const LEAD_IN = 50;
/** A word as it is written, soft hyphens and all. */
const WRITTEN_WORD = new RegExp(`${WORD_CHARACTER}(?:${WORD_CHARACTER}|\u00ad)*`, "gu");

/** A stretch of a text, in UTF-16 units. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** Up to 200 characters around the longest term, from the first text that has it. */
export function excerptOf(texts: readonly string[], terms: readonly Term[]): string {
  const lead = byLength(terms).slice(0, 1);
  for (const text of texts) {
    const [match] = matchesIn(text, lead);
    if (match) return around(text, match);
  }
  return around(texts[0] ?? "", { start: 0, end: 0 });
}

/** Where a text has the terms, by their ends. It reads no further than it is asked to. */
export function* matchesIn(text: string, terms: readonly Term[]): Generator<Span> {
  const phrases = terms.flat().map((phrase) => ({ ...phrase, needle: needleOf(phrase) }));
  const seen: (Span & { word: string })[] = [];
  for (const { 0: written, index } of text.matchAll(WRITTEN_WORD)) {
    for (const { word, start, end } of placedWords(written)) {
      seen.push({ word, start: index + start, end: index + end });
      for (const { words, needle } of phrases) {
        if (!word.startsWith(words.at(-1) ?? "")) continue;
        const last = seen.slice(-words.length);
        const isMatch = ` ${last.map((each) => each.word).join(" ")} `.startsWith(needle);
        if (isMatch) yield { start: last[0]?.start ?? 0, end: index + end };
      }
    }
  }
}

/** An unspaced run is many words. Folding may change a length, so the places can be a little off. */
function placedWords(written: string): (Span & { word: string })[] {
  const words = wordsOf(written);
  let end = 0;
  return words.map((word, index) => {
    const start = end;
    if (word !== RUN_END) end = Math.min(end + word.length, written.length);
    return { word, start, end: index === words.length - 1 ? written.length : end };
  });
}

/** Cuts between words where it can, and never inside a character. */
function around(text: string, { start, end }: Span): string {
  const near = (from: number, to: number): string[] =>
    [...text.slice(Math.max(from, 0), to)].filter((each) => each.isWellFormed());
  const [match, before, after] = [
    near(start, end),
    near(start - 2 * EXCERPT_LENGTH, start),
    near(end, end + 2 * EXCERPT_LENGTH),
  ];
  const room = EXCERPT_LENGTH - match.length;
  if (room <= 0) return match.slice(0, EXCERPT_LENGTH).join("");

  const leadIn = Math.min(before.length, room, Math.max(LEAD_IN, room - after.length));
  const [head, tail] = [
    before.slice(before.length - leadIn).join(""),
    after.slice(0, room - leadIn).join(""),
  ];
  return [
    head.length < start ? head.replace(/^\S{1,20}\s/, "") : head,
    ...match,
    end + tail.length < text.length ? tail.replace(/\s\S{1,20}$/, "") : tail,
  ].join("").trim();
}
