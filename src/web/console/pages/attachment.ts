import { asId, type AttachmentId } from "../../../client/index.ts";
import { need } from "../../page-error.ts";
import type { PageContext } from "../context.ts";

/** The API ignores the cookie, so a file comes this way: as a stream, under the API's headers. */
export async function downloadAttachment(c: PageContext): Promise<Response> {
  const id = asId<AttachmentId>(c.req.param("id") ?? "");
  const { body, headers } = await need(c.get("desk").attachments.download(id));
  // Through the context, so that the file's sandbox replaces the policy of a page.
  return c.newResponse(body, 200, Object.fromEntries(headers));
}
