import type * as z from "zod";
import type { Permission } from "../domain/access.ts";
import type { ErrorCode, UseCaseName } from "../domain/error-catalogue.ts";
import type { PathId } from "./path-ids.ts";

/** A route as its callers see it. The router and the OpenAPI document are both made from this. */
export interface Operation<Params = Record<string, string>, Input = unknown> {
  readonly name: UseCaseName;
  readonly summary: string;
  readonly method: "GET" | "POST" | "PATCH" | "DELETE";
  readonly path: string;
  /** Who may call. There is no default, so a route that does not say does not compile. */
  readonly permission: Permission;
  readonly params?: { readonly [Name in keyof Params]: PathId<Params[Name]> };
  readonly query?: z.ZodType<Input>;
  readonly body?: z.ZodType<Input>;
  /** A file as the body, in place of JSON. */
  readonly upload?: { readonly mediaTypes: readonly string[]; readonly maxBytes: number };
  readonly example?: object;
  /** The use case's own failures. Those that follow from the rest are added to them. */
  readonly errors?: readonly ErrorCode[];
}

/** Every POST of JSON takes an `Idempotency-Key`. An import needs none: it knows its own rows. */
export function takesIdempotencyKey(
  { method, upload }: Pick<Operation, "method" | "upload">,
): boolean {
  return method === "POST" && !upload;
}

/** Every write to a ticket takes `If-Match`. */
export function takesIfMatch({ method, path }: Pick<Operation, "method" | "path">): boolean {
  return method !== "GET" && path.startsWith("/tickets/");
}
