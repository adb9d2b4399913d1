import { need } from "../../need.ts";
import type { PageContext } from "../context.ts";
import { statusLabel } from "../views/labels.ts";

/** The best matches of a search, as bare links for the command menu. */
export async function showFoundTickets(c: PageContext): Promise<Response> {
  const query = { search: c.req.query("search"), spam: false, pageSize: 8, count: false };
  const { items } = await need(c.get("desk").tickets.list(query));
  return await c.html(
    <>
      {items.map(({ id, number, title, status }) => (
        <a href={`/tickets/${id}`} data-status={statusLabel(status)}>#{number} {title}</a>
      ))}
    </>,
  );
}
