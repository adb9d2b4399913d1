// The API's values as plain types, free of zod. The client exports them, so programs rely on them.
// wire-agreement.ts holds each equal to its schema. Times are RFC 3339 text.
import type { Role } from "../domain/access.ts";
import type { ErrorCode, ErrorType } from "../domain/error-catalogue.ts";
import type {
  AgentId,
  CommentId,
  EventId,
  EventSequence,
  KeyId,
  TicketId,
  TicketNumber,
  WebhookId,
} from "../domain/ids.ts";
import type { Status } from "../domain/tickets/workflow.ts";

export type { Result } from "../domain/result.ts";
export type {
  AgentId,
  CommentId,
  ErrorCode,
  ErrorType,
  EventId,
  KeyId,
  Role,
  Status,
  TicketId,
  WebhookId,
};

export type Priority = "Low" | "Medium" | "High" | "Critical";
export type SortField = "CreatedAt" | "UpdatedAt" | "DueAt" | "Priority" | "Status" | "Title";
export type SortDirection = "Desc" | "Asc";

export interface Problem {
  type: string;
  title: string;
  status: number;
  detail: string;
  instance: string;
  code: ErrorCode;
  errorType: ErrorType;
  traceId: string;
  errors?: Record<string, string[]>;
  meta?: Record<string, unknown>;
}

export interface PageQuery {
  pageSize?: number;
  cursor?: string;
}

export interface Collection<Item> {
  items: readonly Item[];
  nextCursor: string | null;
}

export interface Requester {
  name: string | null;
  email: string | null;
}

export interface TicketListing {
  id: TicketId;
  number: TicketNumber;
  title: string;
  status: Status;
  priority: Priority;
  tags: readonly string[];
  requester: Requester | null;
  assignee: string | null;
  assigneeId: AgentId | null;
  externalId: string | null;
  createdAt: string;
  updatedAt: string;
  dueAt: string | null;
  resolvedAt: string | null;
  isOverdue: boolean;
  allowedTransitions: readonly Status[];
  version: number;
  commentCount: number;
}

export interface Ticket extends TicketListing {
  description: string;
  /** The newest 50, oldest first. */
  comments: readonly Comment[];
}

export interface TicketEdits {
  title?: string;
  description?: string;
  priority?: Priority;
  dueAt?: string | null;
  tags?: readonly string[];
  requester?: Partial<Requester> | null;
}

export interface NewTicket extends TicketEdits {
  title: string;
  description: string;
  externalId?: string | null;
}

export type Assignment = { agentId: AgentId | null } | { assigneeName: string | null };

export interface TicketFilter {
  q?: string;
  statuses?: readonly Status[];
  priorities?: readonly Priority[];
  tags?: readonly string[];
  assignee?: string;
  assigneeId?: AgentId;
  unassigned?: boolean;
  overdue?: boolean;
  requesterEmail?: string;
  number?: number;
  externalId?: string;
  createdFrom?: string;
  createdTo?: string;
}

export interface TicketQuery extends TicketFilter, PageQuery {
  sortField?: SortField;
  sortDirection?: SortDirection;
  page?: number;
  count?: boolean;
}

export interface TicketPage extends Collection<TicketListing> {
  page: number | null;
  pageSize: number;
  totalCount: number | null;
  totalPages: number | null;
  hasPreviousPage: boolean;
  hasNextPage: boolean;
}

export interface Comment {
  id: CommentId;
  content: string;
  author: string;
  internal: boolean;
  createdAt: string;
}

export interface NewComment {
  content: string;
  author?: string | null;
  internal?: boolean;
}

type Changes<Fields> = { [Name in keyof Fields]?: { from: Fields[Name]; to: Fields[Name] } };

interface EventPayloads {
  "ticket.created": { title: string; priority: Priority };
  "ticket.status_changed": { fromStatus: Status; toStatus: Status };
  "ticket.assignee_changed": { previousAssignee: string | null; newAssignee: string | null };
  "ticket.comment_added": { commentId: CommentId; author: string; internal: boolean };
  "ticket.details_updated": { changes: Changes<Pick<Ticket, keyof TicketEdits>> };
  "ticket.deleted": { number: TicketNumber };
}

export type EventType = keyof EventPayloads;

export type TicketEvent = {
  [Type in EventType]: {
    id: EventId;
    sequence: EventSequence;
    ticketId: TicketId;
    eventType: Type;
    actor: string;
    occurredAt: string;
    payload: EventPayloads[Type];
  };
}[EventType];

export interface Feed {
  items: readonly TicketEvent[];
  lastSequence: number;
  hasMore: boolean;
}

export interface Summary {
  newCount: number;
  triagedCount: number;
  inProgressCount: number;
  waitingCount: number;
  resolvedCount: number;
  closedCount: number;
  overdueCount: number;
  unassignedCount: number;
  resolvedLast7DaysCount: number;
}

export interface Agent {
  id: AgentId;
  name: string;
  email: string | null;
  active: boolean;
}

export type NewAgent = Pick<Agent, "name"> & Partial<Pick<Agent, "email">>;
export type AgentEdits = Partial<Omit<Agent, "id">>;

export interface Caller {
  name: string;
  role: Role;
  agentId: AgentId | null;
}

export interface Key extends Caller {
  id: KeyId;
  createdAt: string;
  expiresAt: string | null;
}

export type NewKey = Pick<Key, "name" | "role"> & Partial<Pick<Key, "agentId" | "expiresAt">>;
export type IssuedKey = Key & { secret: string };

export interface Webhook {
  id: WebhookId;
  url: string;
  eventTypes: readonly EventType[] | null;
  createdAt: string;
  paused: boolean;
  lastSequence: number;
  attempts: number;
  nextAttemptAt: string | null;
  lastError: string | null;
}

export type NewWebhook = Pick<Webhook, "url"> & Partial<Pick<Webhook, "eventTypes">>;
export type WebhookEdits = Partial<Pick<Webhook, "url" | "eventTypes" | "paused">>;
export type CreatedWebhook = Webhook & { secret: string };

/** Each mapping is `Theirs=Ours`. */
export interface ImportOptions {
  dryRun?: boolean;
  skipInvalid?: boolean;
  dateOrder?: "dmy" | "mdy";
  timeZone?: string;
  map?: readonly string[];
  mapStatus?: readonly string[];
  mapPriority?: readonly string[];
}

export interface ImportReport {
  imported: number;
  skipped: number;
  invalid: number;
  columns: Record<string, string>;
  ignoredColumns: readonly string[];
  warnings: readonly string[];
}

export interface ExportQuery extends TicketFilter {
  format?: "csv" | "jsonl";
}
