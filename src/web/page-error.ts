import type { ApiProblem, ApiResult, Walk } from "../client/index.ts";

export type Trouble = Pick<ApiProblem, "status" | "title" | "detail">;

/** Ends the request with an error page. */
export class PageError extends Error {
  override readonly name = "PageError";

  constructor(readonly trouble: Trouble) {
    super(trouble.detail);
  }
}

/** The value of a call that the page cannot do without. */
export async function need<Value>(
  call: Promise<ApiResult<Value>> | ApiResult<Value>,
): Promise<Value> {
  const result = await call;
  if (!result.ok) throw new PageError(result.error);
  return result.value;
}

export const LARGEST_PAGE = { pageSize: 200 } as const;

export function needAll<Item>(walk: Walk<Item>): Promise<Item[]> {
  return Array.fromAsync(walk, need);
}
