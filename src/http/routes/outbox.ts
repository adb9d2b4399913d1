import { getLetter } from "../../application/mail/get-letter.ts";
import { listOutbox } from "../../application/mail/list-outbox.ts";
import {
  letterResource,
  outboxPaging,
  outboxQuery,
  outgoingMailResource,
} from "../../contract/mail.ts";
import type * as wire from "../../contract/wire.ts";
import type { OutgoingMail } from "../../domain/mail/outgoing-mail.ts";
import { collectionAnswer } from "../answers.ts";
import type { MailSetup } from "../environment.ts";
import { mailId } from "../path-ids.ts";
import { readRoute, type Route } from "../route.ts";

export function outboxRoutes(mail: MailSetup): Route[] {
  return [
    readRoute({
      name: "list_outbox",
      summary: "List the mail of the last 30 days, newest first",
      path: "/mail/outbox",
      permission: "administer",
      query: outboxQuery,
      run: (context, { input }) => listOutbox(context, input),
      answer: collectionAnswer(outgoingMailResource, presentMail, outboxPaging),
    }),
    readRoute({
      name: "get_letter",
      summary: "Show a mail of the outbox as it would go out now",
      path: "/mail/outbox/:id/letter",
      permission: "administer",
      params: { id: mailId },
      run: (context, { params }) => getLetter(context, mail, params.id),
      answer: {
        status: 200,
        schema: letterResource,
        body: ({ from, to, cc, subject, messageId, text, attachments }) => ({
          from,
          to,
          cc,
          subject,
          messageId,
          text,
          attachments,
        }),
      },
    }),
  ];
}

function presentMail(mail: OutgoingMail): wire.OutgoingMail {
  const { id, ticketId, purpose, commentId, recipients } = mail;
  const { state, detail, attempts, nextAttemptAt, createdAt } = mail;
  return {
    id,
    ticketId,
    purpose,
    commentId,
    recipients,
    state,
    detail,
    attempts,
    nextAttemptAt,
    createdAt,
  };
}
