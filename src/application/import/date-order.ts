import { DATE_ORDERS, type DateOrder } from "../../domain/import-options.ts";
import { possibleDays } from "./dates.ts";

/** A file's days spread over a month, so taking them for years spreads it over three decades. */
const PLAUSIBLE_YEARS = 20;

/** What a file's dates in numbers show about their order. */
export class DateOrderEvidence {
  /** The orders that fit every date so far, with the years that they would mean. */
  readonly #years = new Map(DATE_ORDERS.map((order) => [order, new Set<number>()]));

  add(text: string): void {
    const days = possibleDays(text);
    if (days.size === 0) return;
    for (const [order, years] of this.#years) {
      const day = days.get(order);
      if (day) years.add(parseInt(day));
      else this.#years.delete(order);
    }
  }

  /** The one order that fits; or of several, the one whose years are plausible. */
  settled(): DateOrder | undefined {
    const orders = [...this.#years].filter(([, years]) =>
      this.#years.size === 1 || Math.max(...years) - Math.min(...years) <= PLAUSIBLE_YEARS
    );
    return orders.length === 1 ? orders[0]?.[0] : undefined;
  }
}
