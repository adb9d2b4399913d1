import { type Mailroom, receiveMail } from "../../application/mail/receive-mail.ts";
import { receptionResource } from "../../contract/mail.ts";
import { type Route, writeRoute } from "../route.ts";

export function mailInRoute(mailroom: Mailroom, maxBytes: number): Route {
  return writeRoute({
    name: "receive_mail",
    summary: "Hand in a raw mail",
    method: "POST",
    path: "/mail/mime",
    permission: "handInMail",
    upload: { mediaTypes: ["message/rfc822"], maxBytes, isRepeatable: true },
    run: (context, { upload }) => receiveMail(context, mailroom, upload),
    answer: { status: 200, schema: receptionResource, body: (reception) => reception },
  });
}
