import type { JSX } from "hono/jsx/jsx-runtime";
import type { Comment, TicketEvent } from "../../../client/index.ts";
import { Avatar, Icon, statusLabel } from "../../views/marks.tsx";
import { Time } from "../../views/times.tsx";

const FIELD_NAMES: Record<string, string> = {
  dueAt: "due date",
  externalId: "external id",
  createdAt: "creation date",
  updatedAt: "date of the last change",
  resolvedAt: "resolution date",
};

interface TimelineProps {
  readonly events: readonly TicketEvent[];
  readonly comments: readonly Comment[];
  readonly createdAt: string;
}

/** Comments and history as one list, in the order in which they happened. */
export function Timeline({ events, comments, createdAt }: TimelineProps): JSX.Element {
  const byId = new Map(comments.map((comment) => [comment.id, comment]));
  const announced = new Set(
    events.map(({ payload }) => "commentId" in payload && payload.commentId),
  );
  return (
    <ol class="timeline">
      {/* Imported comments have no event, and are older than all events. */}
      {comments.filter(({ id }) => !announced.has(id)).map((comment) => (
        <Message comment={comment} />
      ))}
      {events.map((event) => {
        if (event.eventType !== "ticket.comment_added") {
          return (
            <li class="happening">
              <bdi>{event.actor}</bdi> {describe(event, createdAt)} · <Time at={event.occurredAt} />
            </li>
          );
        }
        const comment = byId.get(event.payload.commentId);
        return comment && <Message comment={comment} actor={event.actor} />;
      })}
    </ol>
  );
}

function Message(
  { comment, actor = comment.author }: { comment: Comment; actor?: string },
): JSX.Element {
  const { id, author, internal, createdAt, content } = comment;
  return (
    <li id={id} class={internal ? "message internal" : "message"}>
      <p class="byline">
        <Avatar name={author} />
        <b>
          <bdi>{author}</bdi>
        </b>
        {actor !== author && (
          <span>
            via <bdi>{actor}</bdi>
          </span>
        )}
        <Time at={createdAt} />
        {internal && (
          <span class="mark note">
            <Icon name="lock" />Internal note
          </span>
        )}
      </p>
      <p class="text" dir="auto">{content}</p>
    </li>
  );
}

function describe(
  { eventType, payload, actor, occurredAt }: TicketEvent,
  createdAt: string,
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
      return occurredAt === createdAt ? "created the ticket" : "imported the ticket";
    case "ticket.mail_failed":
      return `could not deliver a reply: ${payload.reason}`;
    case "ticket.redacted":
      return payload.attachmentId ? "removed a file" : "redacted some text";
    case "ticket.comment_added":
    case "ticket.deleted":
      return "";
  }
}
