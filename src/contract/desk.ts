import * as z from "zod";
import { mailOutResource } from "./mail.ts";
import { count } from "./resources.ts";

export const deskResource = z.object({
  name: z.string(),
  mailOut: mailOutResource,
  maxTextLength: count,
  maxAttachmentBytes: count,
}).meta({ id: "Desk" });
