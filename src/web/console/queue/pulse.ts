import { need } from "../../need.ts";
import type { PageContext } from "../context.ts";

/** A text that changes when a ticket does. It costs one row, so an open queue can ask often. */
export async function showPulse(c: PageContext): Promise<Response> {
  const { items: [last] } = await need(
    c.get("desk").tickets.list({ sortField: "UpdatedAt", pageSize: 1, count: false }),
  );
  return c.text(last ? `${last.id} ${last.version}` : "", 200, { "Cache-Control": "no-store" });
}
