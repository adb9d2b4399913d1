import type { Context } from "hono";
import type { AttachmentId, Client } from "../../client/index.ts";
import { idIn } from "../forms.ts";
import { need } from "../need.ts";

/** The API ignores cookies, so a file comes this way: as a stream, under the API's headers. */
export async function downloadFile(c: Context, desk: Client): Promise<Response> {
  const id = idIn<AttachmentId>(c);
  const { body, headers } = await need(desk.attachments.download(id));
  // Through the context, so that the file's sandbox replaces the policy of a page.
  return c.newResponse(body, 200, Object.fromEntries(headers));
}
