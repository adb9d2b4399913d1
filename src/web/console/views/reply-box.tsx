import type { Child } from "hono/jsx";
import type { JSX } from "hono/jsx/jsx-runtime";
import type { Desk, Ticket } from "../../../client/index.ts";
import { recipientsOf } from "../../../contract/vocabulary.ts";
import type { Draft } from "../../forms.ts";
import { FormKey, Hidden, TextArea } from "../../views/fields.tsx";
import { FileField } from "../../views/file-field.tsx";
import { formatCount, Icon } from "../../views/marks.tsx";
import { whyNoMail } from "./delivery.tsx";

interface ReplyBoxProps {
  readonly ticket: Ticket;
  readonly settings: Desk;
  readonly draft: Draft;
  readonly isAdmin: boolean;
}

export function ReplyBox(props: ReplyBoxProps): JSX.Element {
  const { ticket: { id, version }, settings, draft } = props;
  return (
    <form method="post" action={`/tickets/${id}/reply`} enctype="multipart/form-data" class="reply">
      <FormKey draft={draft} />
      <Hidden values={{ version }} />
      <TextArea
        draft={draft}
        name="content"
        label="Reply"
        rows={4}
        keepAs={id}
        hint={`Up to ${formatCount(settings.maxTextLength)} characters.`}
      />
      <FileField draft={draft} maxBytes={settings.maxAttachmentBytes} />
      <p id="audience" class="audience">
        <Icon name="mail" />
        <span>{audienceOf(props)}</span>
      </p>
      <div class="buttons">
        <button type="submit" class="primary" aria-describedby="audience">Send reply</button>
        <button type="submit" name="internal" value="true">
          <Icon name="lock" />Add internal note
        </button>
      </div>
    </form>
  );
}

function audienceOf({ ticket, settings: { mailOut }, isAdmin }: ReplyBoxProps): Child {
  const whyNot = whyNoMail(ticket, mailOut);
  if (whyNot) return `Nobody will get this by mail. ${whyNot}`;

  const [to, ...cc] = recipientsOf(ticket);
  const people = [
    <bdi>{to}</bdi>,
    cc.length > 0 && [", with a copy to ", <bdi>{cc.join(", ")}</bdi>],
  ];
  if (mailOut === "On") return <>A reply is mailed to {people}. A note never is.</>;
  const page = isAdmin ? <a class="link" href="/admin/mail">Mail page</a> : "Mail page";
  return <>A reply is addressed to {people}. In development it only goes to the {page}.</>;
}
