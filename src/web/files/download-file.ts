import type { Context } from "hono";
import { asId, type AttachmentId, type Client } from "../../client/index.ts";
import { need } from "../page-error.ts";

/** The API ignores cookies, so a file comes this way: as a stream, under the API's headers. */
export async function downloadFile(c: Context, desk: Client): Promise<Response> {
  const id = asId<AttachmentId>(c.req.param("id") ?? "");
  const { body, headers } = await need(desk.attachments.download(id));
  // Through the context, so that the file's sandbox replaces the policy of a page.
  return c.newResponse(body, 200, Object.fromEntries(headers));
}
