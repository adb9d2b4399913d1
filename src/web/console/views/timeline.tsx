import type { JSX } from "hono/jsx/jsx-runtime";
import type { Comment, Ticket, TicketEvent } from "../../../client/index.ts";
import { statusLabel } from "../../views/marks.tsx";
import { Time } from "../../views/times.tsx";
import { Message, type Thread } from "./message.tsx";

const FIELD_NAMES: Record<string, string> = {
  cc: "Cc",
  dueAt: "due date",
  externalId: "external id",
  createdAt: "creation date",
  updatedAt: "date of the last change",
  resolvedAt: "resolution date",
};

interface TimelineProps {
  readonly thread: Thread;
  readonly events: readonly TicketEvent[];
  readonly comments: readonly Comment[];
}

/** Comments and history as one list, in the order in which they happened. */
export function Timeline({ thread, events, comments }: TimelineProps): JSX.Element {
  const byId = new Map(comments.map((comment) => [comment.id, comment]));
  const announced = new Set(
    events.map(({ eventType, payload }) =>
      eventType === "ticket.comment_added" && payload.commentId
    ),
  );
  return (
    <ol class="timeline">
      {/* Imported comments have no event, and are older than all events. */}
      {comments.filter(({ id }) => !announced.has(id)).map((comment) => (
        <Message thread={thread} comment={comment} />
      ))}
      {events.map((event) => {
        if (event.eventType !== "ticket.comment_added") {
          return (
            <li class="happening">
              <bdi>{event.actor}</bdi> {describe(event, thread.ticket)} ·{" "}
              <Time at={event.occurredAt} />
            </li>
          );
        }
        const comment = byId.get(event.payload.commentId);
        return comment && <Message thread={thread} comment={comment} actor={event.actor} />;
      })}
    </ol>
  );
}

function describe(
  { eventType, payload, actor, occurredAt }: TicketEvent,
  { createdAt, channel }: Ticket,
): string | JSX.Element {
  switch (eventType) {
    case "ticket.status_changed":
      return (
        <>
          moved it from {statusLabel(payload.fromStatus)} to <b>{statusLabel(payload.toStatus)}</b>
        </>
      );
    case "ticket.assignee_changed":
      if (payload.newAssignee === actor) return "took it";
      return payload.newAssignee
        ? (
          <>
            assigned it to <bdi>{payload.newAssignee}</bdi>
          </>
        )
        : "unassigned it";
    case "ticket.details_updated": {
      const fields = Object.keys(payload.changes).map((field) =>
        field === "priority"
          ? `priority to ${payload.changes.priority?.to}`
          : FIELD_NAMES[field] ?? field
      );
      return `changed the ${fields.join(", ")}`;
    }
    case "ticket.created":
      if (occurredAt !== createdAt) return "imported the ticket";
      return channel === "Email" ? "received it by email" : "created the ticket";
    case "ticket.mail_failed":
      return (
        <>
          could not deliver <a class="link" href={`#${payload.commentId}`}>a reply</a>:{" "}
          {payload.reason}
        </>
      );
    case "ticket.merged":
      return "merged two tickets";
    case "ticket.spam_changed":
      return payload.spam ? "marked it as spam" : "marked it as not spam";
    case "ticket.redacted":
      return payload.attachmentId ? "removed a file for good" : "redacted a text";
    case "ticket.comment_added":
    case "ticket.deleted":
      return "";
  }
}
