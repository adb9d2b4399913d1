// Only compiled: each input that the 0.2.0 client gained, at its smallest and at its fullest.
import type * as api from "edgedesk/client";

/** Gives back the type, not the literals, so that each call below takes the named type. */
declare function each<Input>(...inputs: Input[]): Input;
declare const client: api.Client;
declare const ticket: api.TicketRef;
declare const ticketId: api.TicketId;
declare const agentId: api.AgentId;
declare const ids: { macro: api.MacroId; view: api.ViewId; rule: api.RuleId; policy: api.PolicyId };
declare const attachmentIds: readonly api.AttachmentId[];
declare const texts: readonly string[];
declare const options: api.WriteOptions;
const { tickets, agents, macros, views, rules, slaPolicies, requests } = client;
const name = "";
const least = { title: "", description: "" };

const channels: readonly api.Channel[] = ["Api", "Email", "Portal"];
const filter: api.TicketFilter = {
  search: "",
  resolvedFrom: "",
  resolvedTo: "",
  channels,
  awaitingReply: true,
  spam: true,
  merged: true,
  slaBreached: true,
};
const sortField = each<api.SortField>("Number", "AwaitingReplySince", "SlaDueAt", "Relevance");
tickets.list({ ...filter, sortField });
client.export({ ...filter, timeZone: "" });
client.importCsv(new Blob(), { update: true, encoding: "", tagSeparator: "" });
client.auditEvents.list(ticketId, each<api.AuditQuery>({}, { sortDirection: "Desc" }));
const groupBy = each<api.ReportQuery["groupBy"]>(
  ...["Day", "Week", "Month", "Agent", "Tag", "Priority", "Channel"] as const,
);
client.report(
  each<api.ReportQuery>({ from: "", to: "" }, { from: "", to: "", timeZone: "", groupBy }),
);

tickets.create({ ...least, cc: each(texts, null), attachmentIds: each(attachmentIds, null) });
tickets.update(ticket, { cc: texts });
client.comments.add(ticket, { content: "", fromRequester: each(true, null), attachmentIds });
client.attachments.upload(new Blob(), "", options);

const actions = each<api.TemplateActions>({}, { agentId: null, comment: { content: "" } }, {
  comment: { content: "", internal: true },
  status: "Resolved",
  agentId,
  priority: "Low",
  addTags: texts,
  removeTags: texts,
  spam: true,
});
tickets.act(
  ticket,
  each<api.Actions>(actions, { comment: { content: "", attachmentIds } }),
  options,
);
tickets.bulk(each<api.BulkChange>({ ticketIds: [ticketId], actions }), options);
tickets.merge(ticket, ticketId, options);
tickets.redact(ticket, "", options);

macros.create(each<api.NewMacro>({ name, actions }), options);
macros.update(ids.macro, each<api.MacroEdits>({}, { name, actions }));
const query = { search: "", pageSize: 1, spam: false, tags: texts };
views.create(each<api.NewView>({ name, query }), options);
views.update(ids.view, each<api.ViewEdits>({}, { name, query }));

const conditions = each<api.Conditions>({}, {
  words: texts,
  requesters: texts,
  recipients: texts,
  channels,
  statuses: ["New"],
  priorities: ["Low"],
  tags: texts,
  unassigned: true,
});
const when = each<api.NewRule["when"]>("Created", "RequesterReplied", "SlaBreached", "Idle");
const rule = { name, when, then: actions };
const count = each(1, null);
rules.create(
  each<api.NewRule>(rule, {
    ...rule,
    if: conditions,
    idleMinutes: count,
    position: count,
    active: true,
  }),
  options,
);
rules.update(
  ids.rule,
  each<api.RuleEdits>({}, rule, {
    if: each(conditions, null),
    idleMinutes: count,
    position: 1,
    active: true,
  }),
);

const times = each<api.NewSlaTargets>({}, {
  firstReplyMinutes: 1,
  nextReplyMinutes: 1,
  resolutionMinutes: 1,
});
const policy = { name, targets: { Low: times, Medium: times, High: times, Critical: times } };
const day = [["09:00", "17:00"]];
const calendar = each<api.NewSlaCalendar | null>(null, { timeZone: "", hours: {} }, {
  timeZone: "",
  hours: { mon: day, tue: day, wed: day, thu: day, fri: day, sat: day, sun: day },
  holidays: texts,
});
slaPolicies.create(
  each<api.NewSlaPolicy>({ name, targets: {} }, {
    ...policy,
    if: conditions,
    calendar,
    position: count,
  }),
  options,
);
slaPolicies.update(
  ids.policy,
  each<api.SlaPolicyEdits>({}, policy, { if: each(conditions, null), calendar, position: 1 }),
);

client.sessions.create(
  each<api.NewSession>({ email: "" }, { email: "", name: each("", null) }),
  options,
);
requests.create(each<api.NewRequest>(least, { ...least, attachmentIds }), options);
requests.addMessage(
  1,
  each<api.NewMessage>({ content: "" }, { content: "", attachmentIds }),
  options,
);
requests.resolve(1, options);
const state = each<api.OutboxQuery["state"]>("Queued", "Sent", "Failed");
client.mail.outbox(each<api.OutboxQuery>({}, { state, ticketId, pageSize: 1, cursor: "" }));

const role = each<api.StaffRole | null>("reader", "agent", "admin", null);
agents.create({ name, role, notify: each(true, null) }, options);
agents.update(agentId, { role, notify: true });
client.keys.create({ name, role: "mailer" }, options);
client.webhooks.create({
  url: "",
  eventTypes: [
    "ticket.mail_failed",
    "ticket.redacted",
    "ticket.merged",
    "ticket.spam_changed",
    "ticket.sla_breached",
  ],
}, options);
