import type { ApiProblem } from "../client/index.ts";

export type Trouble = Pick<ApiProblem, "status" | "title" | "detail">;

/** Ends the request with an error page. */
export class PageError extends Error {
  override readonly name = "PageError";

  constructor(readonly trouble: Trouble) {
    super(trouble.detail);
  }
}
