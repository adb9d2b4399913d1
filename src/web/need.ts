import type { ApiResult, Walk } from "../client/index.ts";
import { PageError } from "./page-error.ts";

export const LARGEST_PAGE = { pageSize: 200 } as const;

/** The value of a call that the page cannot do without. */
export async function need<Value>(
  call: Promise<ApiResult<Value>> | ApiResult<Value>,
): Promise<Value> {
  const result = await call;
  if (!result.ok) throw new PageError(result.error);
  return result.value;
}

export function needAll<Item>(walk: Walk<Item>): Promise<Item[]> {
  return Array.fromAsync(walk, need);
}

/** Every record of a kind, such as `desk.macros`. */
export function allOf<Item>(
  records: { walk(query: typeof LARGEST_PAGE): Walk<Item> },
): Promise<Item[]> {
  return needAll(records.walk(LARGEST_PAGE));
}

/** For a call on a record that somebody may just have removed, which is then no failure. */
export async function needUnlessGone(call: Promise<ApiResult<unknown>>): Promise<void> {
  const result = await call;
  if (!result.ok && result.error.status !== 404) throw new PageError(result.error);
}
