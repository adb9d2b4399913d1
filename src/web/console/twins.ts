import type { ApiResult } from "../../client/index.ts";
import type { FormValues } from "../forms.ts";

interface Made {
  readonly id: string;
  readonly createdAt: string;
}

/**
 * Keys and webhooks take no idempotency key, so without the script a double click makes two. The
 * browser shows the secret of the second. This removes the first: an equal one, made a moment
 * before, that was not yet in the list when the form was shown.
 */
export async function removeTwins<Item extends Made>(
  made: Item,
  all: readonly Item[],
  chosenInForm: readonly (keyof Item & string)[],
  { newestShown = "" }: FormValues,
  remove: (item: Item) => Promise<ApiResult<void>>,
): Promise<void> {
  const choices = (item: Item): string => JSON.stringify(item, [...chosenInForm]);
  const isTwin = (item: Item): boolean =>
    item.id > newestShown && item.id < made.id && choices(item) === choices(made) &&
    Date.parse(made.createdAt) - Date.parse(item.createdAt) < 10_000;
  await Promise.all(all.filter(isTwin).map(remove));
}
