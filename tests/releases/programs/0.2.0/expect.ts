// Its own checks, since a bare project lacks the types of node:assert.
import type { ApiResult, Walk } from "edgedesk/client";

export function value<Value>(result: ApiResult<Value>): Value {
  if (!result.ok) throw new Error(JSON.stringify(result.error));
  return result.value;
}

export function codeOf(result: ApiResult<unknown>) {
  return result.ok ? "no problem" : result.error.code;
}

export function all<Item>(walk: Walk<Item>): Promise<Item[]> {
  return Array.fromAsync(walk, value);
}

export function same(actual: unknown, expected: unknown) {
  const [got, wanted] = [actual, expected].map((each) => JSON.stringify(each));
  if (got !== wanted) throw new Error(`Expected ${wanted}, got ${got}`);
}
