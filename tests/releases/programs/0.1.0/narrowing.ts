// Only compiled: what testing an event's type or a problem's code told a program in 0.1.0.
import type * as api from "edgedesk/client";

type Change<Value> = { from: Value; to: Value } | undefined;

export function payloadOf({ eventType, payload }: api.TicketEvent) {
  switch (eventType) {
    case "ticket.created":
      return payload satisfies { title: string; priority: api.Priority };
    case "ticket.status_changed":
      return payload satisfies { fromStatus: api.Status; toStatus: api.Status };
    case "ticket.assignee_changed":
      return payload satisfies { previousAssignee: string | null; newAssignee: string | null };
    case "ticket.comment_added":
      return payload satisfies { commentId: api.CommentId; author: string; internal: boolean };
    case "ticket.details_updated":
      payload.changes.title satisfies Change<string>;
      payload.changes.description satisfies Change<string>;
      payload.changes.priority satisfies Change<api.Priority>;
      payload.changes.dueAt satisfies Change<string | null>;
      payload.changes.tags satisfies Change<readonly string[]>;
      return payload.changes.requester satisfies Change<api.Requester | null>;
    case "ticket.deleted":
      // @ts-expect-error -- the payload of another type
      payload.title;
      return payload satisfies { number: api.Ticket["number"] };
  }
}

export function contextOf(problem: api.ApiProblem) {
  switch (problem.code) {
    case "domain.ticket.status.invalid_transition":
      return problem.meta satisfies {
        ticketId: api.TicketId;
        fromStatus: api.Status;
        toStatus: api.Status;
        allowedTransitions: api.Status[];
      };
    case "ticket.version.stale":
      return problem.meta satisfies { ticketId: api.TicketId; currentVersion: number };
    case "auth.role.insufficient":
      return problem.meta satisfies { role: api.Role; allowedRoles: api.Role[] };
    case "api.request.too_large":
      return problem.meta satisfies { maxBytes: number };
    case "create_ticket.validation_failed":
    case "search_tickets.validation_failed":
    case "get_ticket.validation_failed":
    case "update_ticket.validation_failed":
    case "change_ticket_status.validation_failed":
    case "assign_ticket.validation_failed":
    case "delete_ticket.validation_failed":
    case "add_comment.validation_failed":
    case "list_comments.validation_failed":
    case "get_comment.validation_failed":
    case "list_audit_events.validation_failed":
    case "create_agent.validation_failed":
    case "list_agents.validation_failed":
    case "get_agent.validation_failed":
    case "update_agent.validation_failed":
    case "get_dashboard_summary.validation_failed":
    case "get_caller.validation_failed":
    case "create_key.validation_failed":
    case "list_keys.validation_failed":
    case "get_key.validation_failed":
    case "revoke_key.validation_failed":
    case "read_events.validation_failed":
    case "create_webhook.validation_failed":
    case "list_webhooks.validation_failed":
    case "get_webhook.validation_failed":
    case "update_webhook.validation_failed":
    case "delete_webhook.validation_failed":
    case "import_tickets.validation_failed":
    case "export_tickets.validation_failed":
      return problem.errors satisfies Record<string, string[]>;
    case "client.network_failed":
    case "client.unexpected_response":
      // @ts-expect-error -- only some codes promise a `meta`
      return problem.meta.ticketId;
  }
}

export const otherCodes: (api.ErrorCode & api.ApiProblem["code"])[] = [
  "api.request.bad_request",
  "api.request.too_large",
  "api.request.unsupported_media_type",
  "api.route.not_found",
  "api.method.not_allowed",
  "api.rate.exceeded",
  "api.unexpected",
  "auth.key.missing",
  "auth.key.invalid",
  "auth.role.insufficient",
  "ticket.version.stale",
  "idempotency.key.reused",
  "key.not_found",
  "webhook.not_found",
  "ticket.not_found",
  "comment.not_found",
  "agent.not_found",
  "assign_ticket.agent.unknown",
  "agent.name.taken",
  "ticket.external_id.taken",
  "domain.not_empty",
  "domain.max_length",
  "domain.ticket.status.invalid_transition",
  "domain.ticket.assign.closed",
  "domain.ticket.update.closed",
  "persistence.conflict",
  "persistence.unavailable",
  "persistence.schema.outdated",
];

export const errorTypes: api.ErrorType[] = [
  "validation",
  "domain_violation",
  "unauthorized",
  "forbidden",
  "not_found",
  "method_not_allowed",
  "conflict",
  "precondition_failed",
  "too_large",
  "unsupported_media_type",
  "unprocessable",
  "rate_limited",
  "unexpected",
  "unavailable",
];
