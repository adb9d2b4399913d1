import type { DateOrder } from "../../domain/import-options.ts";
import { type Instant, instantAt, parseInstant } from "../../domain/instant.ts";
import { foldCaseAndAccents } from "../../domain/search-words.ts";
import type { TimeZone } from "../../domain/time-zone.ts";

const TIME =
  /[T\s,]+(?:at\s+)?(\d\d?):(\d\d)(?::(\d\d)([.,]\d+)?)?\s*(?:([ap])\.?\s?m\.?)?\s*(Z|UTC|GMT)?\s*(?:([+-]\d\d):?(\d\d)?)?$/i;
const YEAR_FIRST = /^(\d{4})[-/.](\d\d?)[-/.](\d\d?)$/;
const NUMERIC = /^(\d\d?)[-/.] ?(\d\d?)[-/.] ?(\d{4}|\d\d)(?!\d)/;
const DAY_THEN_NAME = /^(\d\d?)[-/. ]+(\p{L}+)[-/., ]+(\d{4}|\d\d)$/u;
const NAME_THEN_DAY = /^(\p{L}+)\.? (\d\d?),? (\d{4})$/u;
const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun)[a-z]*,? /i;
/** Jira spells months in its user's language. */
const LANGUAGES = ["en", "de", "fr", "es", "it", "pt", "nl", "sv", "da", "nb", "pl", "ru"];

export type DateReader = (text: string) => Instant | "ambiguous" | "invalid";

/** The order that a date such as 25/04/2024 proves its file to have. */
export function orderShownBy(text: string): DateOrder | undefined {
  const [first = 0, second = 0] = NUMERIC.exec(text)?.slice(1).map(Number) ?? [];
  if (first > 12 === second > 12 || Math.max(first, second) > 31) return undefined;
  return first > 12 ? "dmy" : "mdy";
}

/** Reads dates as exports spell them. Without an `order`, it reads only those that need none. */
export function dateReader(zone: TimeZone | undefined, order: DateOrder | undefined): DateReader {
  let months: Map<string, number> | undefined;
  const monthNamed = (name = ""): string =>
    `${(months ??= monthNames()).get(foldCaseAndAccents(name))}`;

  function yearMonthDay(date: string): (string | undefined)[] | "ambiguous" {
    const [whole, a, b, year] = NUMERIC.exec(date) ?? [];
    if (whole === date) {
      const either = Number(a) !== Number(b) &&
        [a, b].every((part) => Number(part) >= 1 && Number(part) <= 12);
      if (either && !order) return "ambiguous";
      return (order ?? orderShownBy(date)) === "mdy" ? [year, a, b] : [year, b, a];
    }
    const dayFirst = DAY_THEN_NAME.exec(date);
    if (dayFirst) return [dayFirst[3], monthNamed(dayFirst[2]), dayFirst[1]];
    const nameFirst = NAME_THEN_DAY.exec(date);
    if (nameFirst) return [nameFirst[3], monthNamed(nameFirst[1]), nameFirst[2]];
    return YEAR_FIRST.exec(date)?.slice(1) ?? [];
  }

  return (text) => {
    if (text.length > 80) return "invalid";
    const date = yearMonthDay(text.replace(TIME, "").replace(WEEKDAY, ""));
    if (date === "ambiguous") return date;

    const [year = "", month = "", day = ""] = date;
    const time = TIME.exec(text)?.slice(1) ?? [];
    const [hour = "0", minute = "00", second = "00", fraction = "", half] = time;
    const [utc, offsetHours, offsetMinutes = "00"] = time.slice(5);
    if (half && Number(hour) > 12) return "invalid";

    const century = year.length === 4 ? "" : Number(year) < 70 ? "20" : "19";
    const hours = half ? Number(hour) % 12 + (half.toLowerCase() === "p" ? 12 : 0) : hour;
    const wallClock = `${century}${year}-${twoDigits(month)}-${twoDigits(day)}` +
      `T${twoDigits(hours)}:${minute}:${second}${fraction.replace(",", ".")}`;
    const instant = parseInstant(
      wallClock + (offsetHours ? `${offsetHours}:${offsetMinutes}` : "Z"),
    );
    if (!instant || !zone || utc || offsetHours) return instant ?? "invalid";
    return parseInstant(instantAt(zone.toMoment(Date.parse(instant)))) ?? "invalid";
  };
}

function twoDigits(value: string | number): string {
  return String(value).padStart(2, "0");
}

/** Each month's full and short name, and its first three letters unless two months share them. */
function monthNames(): Map<string, number> {
  const names = new Map([["mrz", 3], ["sept", 9]]);
  for (const language of LANGUAGES) {
    const spellings = (["long", "short"] as const).flatMap((month) => {
      const format = new Intl.DateTimeFormat(language, { month, timeZone: "UTC" });
      return Array.from({ length: 12 }, (_, index) => {
        return [
          foldCaseAndAccents(format.format(Date.UTC(2000, index))).replace(".", ""),
          index + 1,
        ] as const;
      });
    });
    for (const [name, month] of spellings) {
      names.set(name, month);
      const start = name.slice(0, 3);
      const unique = spellings.every(([other, its]) => its === month || !other.startsWith(start));
      if (unique && !names.has(start)) names.set(start, month);
    }
  }
  return names;
}
