import type { Child } from "hono/jsx";
import type { JSX } from "hono/jsx/jsx-runtime";
import type { Attachment, Comment, MailOut, Ticket } from "../../../client/index.ts";
import { Confirm, Hidden } from "../../views/fields.tsx";
import { Files } from "../../views/files.tsx";
import { Avatar, Icon } from "../../views/marks.tsx";
import { Time } from "../../views/times.tsx";
import { DeliveryLine, NotMailed, whyNoMail } from "./delivery.tsx";

/** What all messages of a ticket's page share. */
export interface Thread {
  readonly ticket: Ticket;
  readonly mailOut: MailOut;
  readonly redactable: boolean;
}

const WAYS: Record<Comment["channel"], string | undefined> = {
  Api: undefined,
  Email: "by email",
  Portal: "in the portal",
  Rule: "by a rule",
};

/** The description, as the requester's first message if there is a requester. */
export function Opening({ thread }: { thread: Thread }): JSX.Element {
  const { requester, channel, createdAt, description, attachments } = thread.ticket;
  const author = requester?.name ?? requester?.email;
  return (
    <div class={author ? "message theirs" : undefined}>
      {author && (
        <Byline author={author} way={WAYS[channel]} at={createdAt}>
          <Icon name="person" />Customer
        </Byline>
      )}
      <p class="text" dir="auto">{description}</p>
      <MessageFiles thread={thread} files={attachments} />
    </div>
  );
}

export function Message(
  { thread, comment, actor }: { thread: Thread; comment: Comment; actor?: string },
): JSX.Element {
  const { id, author, internal, fromRequester, content, quoted, delivery } = comment;
  const [kind, icon, label] = internal
    ? ["internal", "lock", "Internal note"] as const
    : fromRequester
    ? ["theirs", "person", "Customer"] as const
    : ["ours", "reply", "Reply"] as const;
  const relayed = actor !== undefined && actor !== author && (
    <>
      via <bdi>{actor}</bdi>
    </>
  );
  const whyNot = whyNoMail(thread.ticket, thread.mailOut) ??
    "Mail was off then, or the ticket had no address.";
  return (
    <li id={id} class={`message ${kind}`}>
      <Byline author={author} way={WAYS[comment.channel] ?? relayed} at={comment.createdAt}>
        <Icon name={icon} />
        {label}
      </Byline>
      <p class="text" dir="auto">{content}</p>
      {quoted && (
        <details class="quoted">
          <summary>Quoted history</summary>
          <p class="text" dir="auto">{quoted}</p>
        </details>
      )}
      <MessageFiles thread={thread} files={comment.attachments} />
      {delivery && <DeliveryLine {...delivery} />}
      {/* Without an actor it was imported, and the other desk may well have sent it. */}
      {!delivery && kind === "ours" && actor !== undefined && <NotMailed why={whyNot} />}
    </li>
  );
}

function Byline(
  { author, way, at, children }: { author: string; way: Child; at: string; children: Child },
): JSX.Element {
  return (
    <p class="byline">
      <Avatar name={author} />
      <b>
        <bdi>{author}</bdi>
      </b>
      {way && <span>{way}</span>}
      <Time at={at} />
      <span class="mark kind">{children}</span>
    </p>
  );
}

function MessageFiles(
  { thread, files }: { thread: Thread; files: readonly Attachment[] },
): JSX.Element {
  const removal = ({ id, filename }: Attachment): JSX.Element => (
    <Confirm
      label="Remove file"
      iconFor={`Remove ${filename}`}
      action={`/tickets/${thread.ticket.id}/detach`}
      warning="It is gone for good. Mail that was sent keeps its copy."
    >
      <Hidden values={{ attachmentId: id }} />
    </Confirm>
  );
  return <Files files={files} actionOf={thread.redactable ? removal : undefined} />;
}
