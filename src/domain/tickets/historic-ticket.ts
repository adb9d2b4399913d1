import type { Agent } from "../agent.ts";
import type { Instant } from "../instant.ts";
import { ok, type Result } from "../result.ts";
import type { Stamp } from "./events.ts";
import type { Comment } from "./ticket.ts";
import {
  type NewComment,
  newComment,
  type NewTicket,
  type Opening,
  openTicket,
} from "./ticket-changes.ts";
import { isOpen, type Status } from "./workflow.ts";

export interface HistoricComment extends NewComment {
  readonly createdAt: Instant | null;
}

/** A ticket that has had a life in another desk. What that desk did not say is `null`. */
export interface HistoricTicket extends NewTicket {
  readonly status: Status;
  readonly createdAt: Instant | null;
  readonly updatedAt: Instant | null;
  readonly resolvedAt: Instant | null;
  readonly comments: readonly HistoricComment[];
}

/** Opens it as it stands, with all of its comments, at version 1 and with one event. */
export function adoptTicket(
  fields: HistoricTicket,
  agent: Agent | undefined,
  stamp: Stamp,
): Result<Opening> {
  const opening = openTicket(fields, stamp);
  if (!opening.ok) return opening;

  const dates = [
    fields.createdAt,
    fields.updatedAt,
    fields.resolvedAt,
    ...fields.comments.map((each) => each.createdAt),
  ]
    .filter((date) => date !== null).sort();
  const createdAt = fields.createdAt ?? dates[0] ?? stamp.at;
  const updatedAt = fields.updatedAt ?? dates.at(-1) ?? createdAt;

  const comments: Comment[] = [];
  for (const each of fields.comments) {
    const comment = newComment(each, comments.length + 1, each.createdAt ?? createdAt);
    if (!comment.ok) return comment;
    comments.push(comment.value);
  }

  const ticket = {
    ...opening.value.ticket,
    status: fields.status,
    assignee: agent ? { id: agent.id, name: agent.name } : null,
    createdAt,
    updatedAt,
    resolvedAt: isOpen(fields.status) ? null : fields.resolvedAt ?? updatedAt,
    comments,
    commentCount: comments.length,
  };
  return ok({ ticket, event: opening.value.event });
}
