import { downloadFile } from "../../download-file.ts";
import type { PageContext, PageRoute } from "../context.ts";
import { limitFormWithFiles } from "../limit-form.ts";
import { editTicket, showEditTicket } from "../pages/edit-ticket.tsx";
import { createTicket, showNewTicket } from "../pages/new-ticket.tsx";
import { redactText, removeFile } from "../pages/redaction.ts";
import {
  assignTicket,
  deleteTicket,
  moveTicket,
  replyToTicket,
  showTicket,
} from "../pages/ticket.ts";

export const TICKET_ROUTES: readonly PageRoute[] = [
  {
    path: "/new",
    needs: "create",
    show: showNewTicket,
    submit: createTicket,
    limit: limitFormWithFiles,
  },
  { path: "/tickets/:id", needs: "read", show: showTicket },
  { path: "/tickets/:id/edit", needs: "change", show: showEditTicket, submit: editTicket },
  {
    path: "/tickets/:id/reply",
    needs: "change",
    show: backToTicket,
    submit: replyToTicket,
    limit: limitFormWithFiles,
  },
  { path: "/tickets/:id/status", needs: "change", show: backToTicket, submit: moveTicket },
  { path: "/tickets/:id/assign", needs: "change", show: backToTicket, submit: assignTicket },
  { path: "/tickets/:id/delete", needs: "administer", show: backToTicket, submit: deleteTicket },
  { path: "/tickets/:id/redact", needs: "administer", show: backToTicket, submit: redactText },
  { path: "/tickets/:id/detach", needs: "administer", show: backToTicket, submit: removeFile },
  { path: "/attachments/:id", needs: "read", show: (c) => downloadFile(c, c.get("desk")) },
];

/** A refused form leaves its own address in the browser, and someone may open that again. */
function backToTicket(c: PageContext): Response {
  return c.redirect(c.req.path.replace(/\/\w+$/, ""));
}
