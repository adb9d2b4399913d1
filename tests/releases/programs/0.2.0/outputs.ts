// Only compiled: each member that the 0.2.0 client newly hands out. Enums count as text, because
// later releases may add values.
import type * as api from "edgedesk/client";

/** Compiles if `Actual` has at least these members with these types, and is not `any`. */
declare function has<Actual extends Members, Members>(
  ...proof: 0 extends 1 & Actual ? [never] : []
): void;

type Text = string | null;
type Texts = readonly string[];
type Files = readonly api.Attachment[];
type Payload<Type> = Extract<api.TicketEvent, { eventType: Type }>["payload"];

has<api.TicketListing, {
  channel: api.Channel;
  cc: Texts;
  awaitingReplySince: Text;
  firstRepliedAt: Text;
  followUpOfId: api.TicketId | null;
  mergedIntoId: api.TicketId | null;
  spam: boolean;
  sla: api.Sla | null;
}>();
has<api.Ticket, { attachments: Files }>();
has<api.TicketMatch, api.TicketListing & { excerpt: Text }>();
has<api.TicketReceipt, { id: api.TicketId; number: api.TicketNumber }>();
has<api.Sla, { policyId: api.PolicyId; dueAt: Text }>();
has<api.Sla["firstReply" | "nextReply" | "resolution"], api.SlaClock | null>();
has<api.SlaClock, { state: string; dueAt: Text }>();
has<
  api.Attachment,
  { id: api.AttachmentId; filename: string; contentType: string; size: number; sha256: string }
>();
has<api.Message, {
  id: api.CommentId;
  content: string;
  author: string;
  fromRequester: boolean;
  createdAt: string;
  attachments: Files;
}>();
has<api.Comment, api.Message & { channel: string; quoted: Text; delivery: api.Delivery | null }>();
has<api.Delivery, { state: string; detail: Text }>();
has<
  api.BulkReport["results"][number],
  { ticketId: api.TicketId; ok: boolean; code: api.ErrorCode | null; detail: Text }
>();

// What is read can be sent back.
has<api.SavedActions, api.TemplateActions>();
has<api.Macro, api.NewMacro & { id: api.MacroId }>();
has<api.View, api.NewView & { id: api.ViewId }>();
has<api.Rule, Required<Pick<api.NewRule, "name" | "when" | "if" | "then">>>();
has<
  api.Rule,
  {
    id: api.RuleId;
    idleMinutes: number | null;
    position: number;
    active: boolean;
    editedAt: string;
  }
>();
has<api.SlaPolicy, Required<Pick<api.NewSlaPolicy, "name" | "if" | "targets" | "calendar">>>();
has<api.SlaPolicy, { id: api.PolicyId; position: number; createdAt: string }>();
has<api.SlaCalendar, { timeZone: string; holidays: Texts }>();
has<
  api.SlaTargets["firstReplyMinutes" | "nextReplyMinutes" | "resolutionMinutes"],
  number | undefined
>();

has<api.Report, { total: api.ReportRow; rows: readonly api.ReportRow[] }>();
has<api.ReportRow, { key: Text }>();
has<api.ReportRow["created" | "resolved" | "slaMet" | "slaBreached"], number>();
has<api.ReportRow["firstReplyMedianSeconds" | "resolutionMedianSeconds"], number | null>();
has<api.Agent, { role: api.StaffRole | null; notify: boolean }>();
has<
  api.Desk,
  { name: string; mailOut: api.MailOut; maxTextLength: number; maxAttachmentBytes: number }
>();
has<api.ImportReport, { updated: number; desk: Text; newAgents: Texts }>();

has<api.MailReception, { outcome: string; ticketId: api.TicketId | null; number: number | null }>();
has<api.MailStatus, {
  out: api.MailOut;
  from: Text;
  transport: Text;
  mailbox: { name: string; lastFetchAt: Text; lastError: Text } | null;
}>();
has<api.OutgoingMail, {
  id: api.MailId;
  ticketId: api.TicketId | null;
  purpose: string;
  commentId: api.CommentId | null;
  recipients: Texts;
  state: string;
  detail: Text;
  attempts: number;
  nextAttemptAt: Text;
  createdAt: string;
}>();
has<
  api.Letter,
  { from: { name: Text; address: string }; to: Texts; cc: Texts; attachments: Files }
>();
has<api.Letter["subject" | "messageId" | "text"], string>();

has<api.Session, { secret: Text; expiresAt: string }>();
has<api.RequestListing, { number: number; title: string; state: string; createdAt: string }>();
has<
  api.Request,
  api.RequestListing & { description: string; attachments: Files; messages: readonly api.Message[] }
>();

has<Payload<"ticket.mail_failed">, { commentId: api.CommentId; reason: string }>();
has<Payload<"ticket.merged">, { fromTicketId: api.TicketId; intoTicketId: api.TicketId }>();
has<Payload<"ticket.spam_changed">, { spam: boolean }>();
has<Payload<"ticket.sla_breached">, { clock: string; dueAt: string }>();
has<Payload<"ticket.redacted">, { attachmentId: api.AttachmentId | null }>();
has<Payload<"ticket.details_updated">["changes"]["cc"], { from: Texts; to: Texts } | undefined>();
