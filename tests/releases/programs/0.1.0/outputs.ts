// Only compiled: each member that the 0.1.0 client hands out. Nothing here lists an enum in full,
// because later releases may add values.
import type * as api from "edgedesk/client";

/** Compiles if `Actual` has at least these members with these types, and is not `any`. */
declare function has<Actual extends Members, Members>(
  ...proof: 0 extends 1 & Actual ? [never] : []
): void;

type Text = string | null;
type Gives<Method extends (...args: never[]) => unknown> = ReturnType<Method>;
type Call<Value> = Promise<api.ApiResult<Value>>;

has<api.TicketId | api.CommentId | api.AgentId | api.EventId | api.KeyId | api.WebhookId, string>();
has<api.Requester, { name: Text; email: Text }>();
has<api.TicketListing, {
  id: api.TicketId;
  number: number;
  title: string;
  status: api.Status;
  priority: api.Priority;
  tags: readonly string[];
  requester: api.Requester | null;
  assignee: Text;
  assigneeId: api.AgentId | null;
  externalId: Text;
  createdAt: string;
  updatedAt: string;
  dueAt: Text;
  resolvedAt: Text;
  isOverdue: boolean;
  allowedTransitions: readonly api.Status[];
  version: number;
  commentCount: number;
}>();
has<api.Ticket, api.TicketListing & { description: string; comments: readonly api.Comment[] }>();
has<api.Ticket, api.TicketRef>();
has<api.Collection<api.Agent>, { items: readonly api.Agent[]; nextCursor: Text }>();
has<
  api.TicketPage,
  api.Collection<api.TicketListing> & {
    page: number | null;
    pageSize: number;
    totalCount: number | null;
    totalPages: number | null;
    hasPreviousPage: boolean;
    hasNextPage: boolean;
  }
>();
has<
  api.Comment,
  { id: api.CommentId; content: string; author: string; internal: boolean; createdAt: string }
>();
has<api.Summary, {
  newCount: number;
  triagedCount: number;
  inProgressCount: number;
  waitingCount: number;
  resolvedCount: number;
  closedCount: number;
  overdueCount: number;
  unassignedCount: number;
  resolvedLast7DaysCount: number;
}>();
has<api.Agent, { id: api.AgentId; name: string; email: Text; active: boolean }>();
has<api.Caller, { name: string; role: api.Role; agentId: api.AgentId | null }>();
has<api.Key, api.Caller & { id: api.KeyId; createdAt: string; expiresAt: Text }>();
has<api.IssuedKey, api.Key & { secret: string }>();
has<api.Webhook, {
  id: api.WebhookId;
  url: string;
  eventTypes: readonly api.EventType[] | null;
  createdAt: string;
  paused: boolean;
  lastSequence: number;
  attempts: number;
  nextAttemptAt: Text;
  lastError: Text;
}>();
has<api.CreatedWebhook, api.Webhook & { secret: string }>();
has<api.ImportReport, {
  imported: number;
  skipped: number;
  invalid: number;
  columns: Record<string, string>;
  ignoredColumns: readonly string[];
  warnings: readonly string[];
}>();
has<api.Feed, { items: readonly api.TicketEvent[]; lastSequence: number; hasMore: boolean }>();
has<api.TicketEvent, {
  id: api.EventId;
  sequence: number;
  ticketId: api.TicketId;
  eventType: api.EventType;
  actor: string;
  occurredAt: string;
}>();
has<api.Problem, {
  type: string;
  title: string;
  status: number;
  detail: string;
  instance: string;
  code: api.ErrorCode;
  errorType: api.ErrorType;
  traceId: string;
}>();
has<api.Problem["errors"], Record<string, string[]> | undefined>();
has<api.Problem["meta"], Record<string, unknown> | undefined>();
has<api.ApiProblem, Omit<api.Problem, "code">>();
has<api.Result<1, 2>, { ok: true; value: 1 } | { ok: false; error: 2 }>();
has<api.Result<1>, { ok: true } | { error: { code: api.ErrorCode; message: string } }>();
has<api.ApiResult<1>, api.Result<1, api.ApiProblem>>();
has<api.Walk<1>, AsyncGenerator<api.ApiResult<1>, void>>();

declare const client: api.Client;
const { tickets, comments, auditEvents, events, agents, keys, webhooks } = client;
has<Gives<typeof client.me>, Call<api.Caller>>();
has<Gives<typeof client.summary>, Call<api.Summary>>();
has<Gives<typeof client.importCsv>, Call<api.ImportReport>>();
has<Gives<typeof client.export>, Call<Response>>();
has<Gives<typeof tickets["create" | "get" | "update"]>, Call<api.Ticket>>();
has<Gives<typeof tickets["changeStatus" | "assign"]>, Call<api.Ticket>>();
has<Gives<typeof tickets.list>, Call<api.TicketPage>>();
has<Gives<typeof tickets.walk>, api.Walk<api.TicketListing>>();
has<Gives<typeof comments["add" | "get"]>, Call<api.Comment>>();
has<Gives<typeof comments.list>, Call<api.Collection<api.Comment>>>();
has<Gives<typeof comments.walk>, api.Walk<api.Comment>>();
has<Gives<typeof auditEvents.list>, Call<api.Collection<api.TicketEvent>>>();
has<Gives<typeof auditEvents.walk | typeof events.walk>, api.Walk<api.TicketEvent>>();
has<Gives<typeof events.list>, Call<api.Feed>>();
has<Gives<typeof agents["create" | "get" | "update"]>, Call<api.Agent>>();
has<Gives<typeof agents.list>, Call<api.Collection<api.Agent>>>();
has<Gives<typeof agents.walk>, api.Walk<api.Agent>>();
has<Gives<typeof keys.create>, Call<api.IssuedKey>>();
has<Gives<typeof keys.get>, Call<api.Key>>();
has<Gives<typeof keys.list>, Call<api.Collection<api.Key>>>();
has<Gives<typeof keys.walk>, api.Walk<api.Key>>();
has<Gives<typeof webhooks.create>, Call<api.CreatedWebhook>>();
has<Gives<typeof webhooks["get" | "update"]>, Call<api.Webhook>>();
has<Gives<typeof webhooks.list>, Call<api.Collection<api.Webhook>>>();
has<Gives<typeof webhooks.walk>, api.Walk<api.Webhook>>();
has<Gives<typeof tickets.delete | typeof keys.revoke | typeof webhooks.delete>, Call<void>>();
