import * as z from "zod";
import { CommentId } from "../domain/ids.ts";
import { LIMITS } from "../domain/text.ts";
import type { CommentFields } from "../domain/tickets/ticket-changes.ts";
import { paging } from "./cursors.ts";
import { flag, line, object, text, withDefault } from "./fields.ts";
import { idOf, time } from "./resources.ts";

export const commentResource = z.object({
  id: idOf(CommentId),
  content: z.string(),
  author: z.string(),
  internal: z.boolean().describe("A note for staff only."),
  createdAt: time,
}).meta({ id: "Comment" });

export function addCommentBody(maxTextLength: number): z.ZodType<CommentFields> {
  return object({
    content: text("Content", maxTextLength),
    author: withDefault(line("Author", LIMITS.name), null).describe("The caller, if left out."),
    internal: withDefault(flag(), false),
  }).meta({ typeName: "NewComment" });
}

export const commentPaging = paging("comments", z.int());
