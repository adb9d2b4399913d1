import { Hono } from "hono";
import type { Entrance } from "../../contract/entrance.ts";

export function createPortal(
  _api: (request: Request) => Response | Promise<Response>,
  _entrance: Entrance,
): Hono {
  return new Hono();
}
