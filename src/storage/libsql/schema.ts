import { customType, integer, sqliteTable, text } from "drizzle-orm/sqlite-core";
import type { KeyRole, StaffRole } from "../../domain/access.ts";
import type { Actions } from "../../domain/actions/actions.ts";
import type { Attachment } from "../../domain/attachments/attachment.ts";
import type {
  AgentId,
  AttachmentId,
  CommentId,
  EventId,
  EventSequence,
  KeyId,
  MacroId,
  MailboxId,
  MailId,
  PolicyId,
  RuleId,
  SessionId,
  TicketId,
  TicketNumber,
  ViewId,
  WebhookId,
} from "../../domain/ids.ts";
import type { Instant } from "../../domain/instant.ts";
import type { Purpose } from "../../domain/mail/outgoing-mail.ts";
import type { RecordKind, Records } from "../../domain/records.ts";
import type { Conditions } from "../../domain/rules/conditions.ts";
import type { Trigger } from "../../domain/rules/rule.ts";
import type { Calendar } from "../../domain/sla/calendar.ts";
import type { Policy } from "../../domain/sla/policy.ts";
import type { Sla } from "../../domain/sla/sla.ts";
import type { EventType, Fact } from "../../domain/tickets/events.ts";
import {
  type Channel,
  type Comment,
  type Delivery,
  type DeliveryState,
  PRIORITIES,
  type RuleMemory,
} from "../../domain/tickets/ticket.ts";
import { STATUSES } from "../../domain/tickets/workflow.ts";
import type { View } from "../../domain/view.ts";

// The files in migrations/ make the tables and their indexes. This file gives them their types.

/** The number of the last migration. A Worker has no files to count. */
export const SCHEMA_VERSION = 13;

/** Stores a choice as its place in the list, so that an index sorts by rank. */
function ranked<Choice extends string>(choices: readonly Choice[]) {
  return customType<{ data: Choice; driverData: number }>({
    dataType: () => "integer",
    toDriver: (choice) => choices.indexOf(choice),
    fromDriver: (rank) => choices[rank] as Choice,
  });
}

/** drizzle's own `blob` needs Node's Buffer. */
const bytes = customType<{ data: Uint8Array; driverData: ArrayBuffer }>({
  dataType: () => "blob",
  fromDriver: (value) => new Uint8Array(value),
});

export const agents = sqliteTable("agents", {
  id: text().$type<AgentId>().primaryKey(),
  name: text().notNull(),
  nameKey: text("name_key").notNull(),
  email: text(),
  active: integer({ mode: "boolean" }).notNull(),
  notify: integer({ mode: "boolean" }).notNull(),
  role: text().$type<StaffRole>(),
  signInAddress: text("sign_in_address"),
  signInVersion: integer("sign_in_version").notNull(),
  identity: text(),
  version: integer().notNull(),
});

export const tickets = sqliteTable("tickets", {
  number: integer().$type<TicketNumber>().primaryKey(),
  id: text().$type<TicketId>().notNull(),
  status: ranked(STATUSES)().notNull(),
  priority: ranked(PRIORITIES)().notNull(),
  assigneeId: text("assignee_id").$type<AgentId>(),
  createdAt: text("created_at").$type<Instant>().notNull(),
  updatedAt: text("updated_at").$type<Instant>().notNull(),
  dueAt: text("due_at").$type<Instant>(),
  resolvedAt: text("resolved_at").$type<Instant>(),
  version: integer().notNull(),
  commentCount: integer("comment_count").notNull(),
  externalId: text("external_id"),
  title: text().notNull(),
  titleKey: text("title_key").notNull(),
  tags: text({ mode: "json" }).$type<readonly string[]>().notNull(),
  requesterName: text("requester_name"),
  requesterEmail: text("requester_email"),
  requesterEmailKey: text("requester_email_key"),
  importKey: text("import_key"),
  description: text().notNull(),
  rowKey: text("row_key"),
  correctedVersion: integer("corrected_version"),
  channel: text().$type<Channel>().notNull(),
  cc: text({ mode: "json" }).$type<readonly string[]>().notNull(),
  awaitingReplySince: text("awaiting_reply_since").$type<Instant>(),
  firstRepliedAt: text("first_replied_at").$type<Instant>(),
  followUpOfId: text("follow_up_of_id").$type<TicketId>(),
  mergedIntoId: text("merged_into_id").$type<TicketId>(),
  spam: integer({ mode: "boolean" }).notNull(),
  mailToken: text("mail_token"),
  ruleMemory: text("rule_memory", { mode: "json" }).$type<RuleMemory>(),
  sla: text({ mode: "json" }).$type<Sla>(),
  slaDueAt: text("sla_due_at").$type<Instant>(),
  slaBreachedAfter: text("sla_breached_after").$type<Instant>(),
  slaTellAfter: text("sla_tell_after").$type<Instant>(),
  attachments: text("files", { mode: "json" }).$type<readonly Attachment[]>().notNull(),
});

export const comments = sqliteTable("comments", {
  id: text().$type<CommentId>().notNull(),
  ticketId: text("ticket_id").$type<TicketId>().notNull(),
  position: integer().notNull(),
  author: text().notNull(),
  internal: integer({ mode: "boolean" }).notNull(),
  createdAt: text("created_at").$type<Instant>().notNull(),
  content: text().notNull(),
  channel: text().$type<Comment["channel"]>().notNull(),
  fromRequester: integer("from_requester", { mode: "boolean" }).notNull(),
  delivery: text({ mode: "json" }).$type<Delivery>(),
  attachments: text("files", { mode: "json" }).$type<readonly Attachment[]>().notNull(),
  quoted: text(),
});

export const events = sqliteTable("events", {
  sequence: integer().$type<EventSequence>().primaryKey(),
  id: text().$type<EventId>().notNull(),
  ticketId: text("ticket_id").$type<TicketId>().notNull(),
  eventType: text("event_type").$type<EventType>().notNull(),
  actor: text().notNull(),
  occurredAt: text("occurred_at").$type<Instant>().notNull(),
  payload: text({ mode: "json" }).$type<Fact["payload"]>().notNull(),
});

export const ticketWords = sqliteTable("ticket_words", {
  rowid: integer().notNull(),
  words: text().notNull(),
});

/** The table in which FTS5 keeps those rows. Reading it directly is several times as fast. */
export const ticketTexts = sqliteTable("ticket_words_content", {
  rowid: integer("id").notNull(),
  words: text("c0").notNull(),
});

export const ticketStarts = sqliteTable("ticket_starts", {
  rowid: integer().notNull(),
  details: text().notNull(),
  comments: text().notNull(),
});

/** The table in which FTS5 keeps those rows. */
export const ticketOutlines = sqliteTable("ticket_starts_content", {
  number: integer("id").notNull(),
  details: text("c0").notNull(),
  comments: text("c1").notNull(),
});

export const ticketCounts = sqliteTable("ticket_counts", {
  status: ranked(STATUSES)().notNull(),
  priority: ranked(PRIORITIES)().notNull(),
  unassigned: integer({ mode: "boolean" }).notNull(),
  spam: integer({ mode: "boolean" }).notNull(),
  awaiting: integer({ mode: "boolean" }).notNull(),
  count: integer().notNull(),
});

export const agentCounts = sqliteTable("agent_counts", {
  assigneeId: text("assignee_id").$type<AgentId>().notNull(),
  status: ranked(STATUSES)().notNull(),
  spam: integer({ mode: "boolean" }).notNull(),
  count: integer().notNull(),
});

export const resolutionCounts = sqliteTable("resolution_counts", {
  hour: text().primaryKey(),
  count: integer().notNull(),
});

/** SQLite's own record of the last value of each AUTOINCREMENT column. */
export const sqliteSequence = sqliteTable("sqlite_sequence", {
  name: text().notNull(),
  seq: integer().notNull(),
});

export const unfinishedRestore = sqliteTable("unfinished_restore", {
  sha256: text().notNull(),
  lines: integer().notNull(),
});

export const refusals = sqliteTable("refusals", { reason: text() });

export const apiKeys = sqliteTable("api_keys", {
  id: text().$type<KeyId>().primaryKey(),
  secretHash: text("secret_hash").notNull(),
  name: text().notNull(),
  role: text().$type<KeyRole>().notNull(),
  agentId: text("agent_id").$type<AgentId>(),
  createdAt: text("created_at").$type<Instant>().notNull(),
  expiresAt: text("expires_at").$type<Instant>(),
});

export const idempotencyKeys = sqliteTable("idempotency_keys", {
  owner: text().notNull(),
  key: text().notNull(),
  fingerprint: text().notNull(),
  subjectId: text("subject_id").notNull(),
  commentId: text("comment_id").$type<CommentId>(),
  expiresAt: text("expires_at").$type<Instant>().notNull(),
});

export const webhooks = sqliteTable("webhooks", {
  id: text().$type<WebhookId>().primaryKey(),
  url: text().notNull(),
  eventTypes: text("event_types", { mode: "json" }).$type<readonly EventType[]>(),
  secret: text().notNull(),
  createdAt: text("created_at").$type<Instant>().notNull(),
  paused: integer({ mode: "boolean" }).notNull(),
  lastSequence: integer("last_sequence").notNull(),
  attempts: integer().notNull(),
  nextAttemptAt: text("next_attempt_at").$type<Instant>(),
  lastError: text("last_error"),
  leasedUntil: text("leased_until").$type<Instant>(),
  version: integer().notNull(),
});

export const files = sqliteTable("files", {
  id: text().$type<AttachmentId>().primaryKey(),
  filename: text().notNull(),
  contentType: text("content_type").notNull(),
  size: integer().notNull(),
  sha256: text().notNull(),
  owner: text().notNull(),
  createdAt: text("created_at").$type<Instant>().notNull(),
  ticketId: text("ticket_id").$type<TicketId>(),
  commentId: text("comment_id").$type<CommentId>(),
  inBucket: integer("in_bucket", { mode: "boolean" }).notNull(),
  version: integer().notNull(),
});

export const filePieces = sqliteTable("file_pieces", {
  attachmentId: text("file_id").$type<AttachmentId>().notNull(),
  position: integer().notNull(),
  bytes: bytes().notNull(),
});

export const inbox = sqliteTable("inbox", {
  id: text().$type<MailId>().primaryKey(),
  ticketId: text("ticket_id").$type<TicketId>().notNull(),
  position: integer().notNull(),
  messageId: text("message_id"),
  sender: text().notNull(),
  isPublic: integer("is_public", { mode: "boolean" }).notNull(),
});

export const outbox = sqliteTable("outbox", {
  id: text().$type<MailId>().primaryKey(),
  ticketId: text("ticket_id").$type<TicketId>(),
  next: text(),
  purpose: text().$type<Purpose>().notNull(),
  commentId: text("comment_id").$type<CommentId>(),
  agentId: text("agent_id").$type<AgentId>(),
  recipients: text({ mode: "json" }).$type<readonly string[]>().notNull(),
  pending: text({ mode: "json" }).$type<readonly string[]>().notNull(),
  refusals: text({ mode: "json" }).$type<readonly string[]>().notNull(),
  turn: integer(),
  state: text().$type<DeliveryState>().notNull(),
  detail: text(),
  attempts: integer().notNull(),
  nextAttemptAt: text("next_attempt_at").$type<Instant>(),
  createdAt: text("created_at").$type<Instant>().notNull(),
  version: integer().notNull(),
});

export const mailboxes = sqliteTable("mailboxes", {
  id: text().$type<MailboxId>().primaryKey(),
  since: text().$type<Instant>().notNull(),
  lastFetchAt: text("last_fetch_at").$type<Instant>(),
  lastError: text("last_error"),
  version: integer().notNull(),
});

export const sessions = sqliteTable("sessions", {
  id: text().$type<SessionId>().primaryKey(),
  agentId: text("agent_id").$type<AgentId>(),
  signInVersion: integer("sign_in_version"),
  keyId: text("key_id").$type<KeyId>(),
  adminProof: text("admin_proof"),
  email: text(),
  name: text(),
  next: text(),
  expiresAt: text("expires_at").$type<Instant>().notNull(),
  version: integer().notNull(),
});

export const macros = sqliteTable("macros", {
  id: text().$type<MacroId>().primaryKey(),
  name: text().notNull(),
  actions: text({ mode: "json" }).$type<Actions>().notNull(),
  version: integer().notNull(),
});

export const views = sqliteTable("views", {
  id: text().$type<ViewId>().primaryKey(),
  name: text().notNull(),
  query: text("parameters", { mode: "json" }).$type<View["query"]>().notNull(),
  version: integer().notNull(),
});

export const rules = sqliteTable("rules", {
  id: text().$type<RuleId>().primaryKey(),
  name: text().notNull(),
  when: text("set_off_by").$type<Trigger>().notNull(),
  if: text("conditions", { mode: "json" }).$type<Conditions>().notNull(),
  then: text("actions", { mode: "json" }).$type<Actions>().notNull(),
  idleMinutes: integer("idle_minutes"),
  position: integer().notNull(),
  active: integer({ mode: "boolean" }).notNull(),
  editedAt: text("edited_at").$type<Instant>().notNull(),
  version: integer().notNull(),
});

export const idleMarks = sqliteTable("idle_marks", {
  id: text().$type<RuleId>().primaryKey(),
  ruleVersion: integer("rule_version").notNull(),
  updatedAt: text("updated_at").$type<Instant>().notNull(),
  ticketId: text("ticket_id").$type<TicketId>(),
  version: integer().notNull(),
});

export const slaPolicies = sqliteTable("sla_policies", {
  id: text().$type<PolicyId>().primaryKey(),
  name: text().notNull(),
  if: text("conditions", { mode: "json" }).$type<Conditions>().notNull(),
  targets: text({ mode: "json" }).$type<Policy["targets"]>().notNull(),
  calendar: text({ mode: "json" }).$type<Calendar>(),
  position: integer().notNull(),
  createdAt: text("created_at").$type<Instant>().notNull(),
  version: integer().notNull(),
});

export const rulebook = sqliteTable("rulebook", { revision: integer().notNull() });

export const quotaUses = sqliteTable("quota_uses", {
  key: text().notNull(),
  expiresAt: text("expires_at").$type<Instant>().notNull(),
});

/** A record's table has a column for each member, and `nameKey` if its names are unique. */
export const RECORD_TABLES = {
  agents,
  keys: apiKeys,
  webhooks,
  attachments: files,
  inbox,
  outbox,
  mailboxes,
  sessions,
  macros,
  views,
  rules,
  idleMarks,
  slaPolicies,
} satisfies {
  [Kind in RecordKind]: { $inferSelect: Records[Kind] };
};
