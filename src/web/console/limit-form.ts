import type { MiddlewareHandler } from "hono";
import { bodyLimit } from "hono/body-limit";
import { PageError } from "../page-error.ts";

/** Room for a 10 MiB import, which a preview carries along as base64. */
const MAX_IMPORT_BYTES = 15 * 1024 * 1024;
/** Room for the longest description twice over, percent-encoded. */
const MAX_FORM_BYTES = 3 * 1024 * 1024;

export const limitForm: MiddlewareHandler = (c, next) =>
  bodyLimit({
    maxSize: c.req.path === "/admin/transfer" ? MAX_IMPORT_BYTES : MAX_FORM_BYTES,
    onError() {
      const detail =
        "The form is too large. For a file over 10 MiB, use the command edgedesk import.";
      throw new PageError({ status: 413, title: "Content too large", detail });
    },
  })(c, next);
