import { DAY, SECOND } from "./instant.ts";

/** Converts between a moment and what a zone's clocks show then. Both are epoch milliseconds. */
export interface TimeZone {
  readonly name: string;
  toWallClock(moment: number): number;
  /** A time that occurs twice is the first of them. One that is skipped lands after the gap. */
  toMoment(wallClock: number): number;
}

/** Takes an IANA name such as `Europe/Berlin`, and gives `undefined` for one that is unknown. */
export function timeZone(name: string): TimeZone | undefined {
  let format: Intl.DateTimeFormat;
  try {
    format = new Intl.DateTimeFormat("en-US", { timeZone: name, timeZoneName: "longOffset" });
  } catch {
    return undefined;
  }

  function exactOffset(moment: number): number {
    const [, sign, ...parts] = /([+\-−])(\d\d):(\d\d):?(\d*)$/.exec(format.format(moment)) ?? [];
    const seconds = parts.reduce((sum, part) => sum * 60 + Number(part), 0);
    return (sign === "+" ? seconds : -seconds) * SECOND;
  }

  // Intl is slow, and on all but a few days a year the offsets of the days around settle it.
  const daily = new Map<number, number>();
  function offsetOnDay(day: number): number {
    const offset = daily.get(day) ?? exactOffset(day * DAY);
    daily.set(day, offset);
    return offset;
  }

  return {
    name,
    toWallClock(moment) {
      const day = Math.floor(moment / DAY);
      const offset = offsetOnDay(day);
      return moment + (offset === offsetOnDay(day + 1) ? offset : exactOffset(moment));
    },
    toMoment(wallClock) {
      const day = Math.floor(wallClock / DAY);
      const [before, after] = [offsetOnDay(day - 1), offsetOnDay(day + 2)];
      const isAfter = before !== after && exactOffset(wallClock - before) !== before &&
        exactOffset(wallClock - after) === after;
      return wallClock - (isAfter ? after : before);
    },
  };
}
