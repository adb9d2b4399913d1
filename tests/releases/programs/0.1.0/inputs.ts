// Only compiled: each input of the 0.1.0 client, at its smallest and at its fullest.
import { asId, createClient } from "edgedesk/client";
import type * as api from "edgedesk/client";

const ticketId = asId<api.TicketId>("");
const agentId = asId<api.AgentId>("");
const time = "2026-06-01T16:00:00Z";

const statuses: api.Status[] = ["New", "Triaged", "InProgress", "Waiting", "Resolved", "Closed"];
const priorities: readonly api.Priority[] = ["Low", "Medium", "High", "Critical"];
const roles: api.Role[] = ["intake", "reader", "agent", "admin"];
const sorts: api.SortField[] = ["CreatedAt", "UpdatedAt", "DueAt", "Priority", "Status", "Title"];
const directions: api.SortDirection[] = ["Asc", "Desc"];
const eventTypes: readonly api.EventType[] = [
  "ticket.created",
  "ticket.status_changed",
  "ticket.assignee_changed",
  "ticket.comment_added",
  "ticket.details_updated",
  "ticket.deleted",
];
const texts: readonly string[] = [];

/** Gives back the type, not the literals, so that each call below takes the named type. */
function each<Input>(...inputs: Input[]): Input {
  return inputs[0];
}

const client: api.Client = createClient(each<api.ClientOptions>(
  { baseUrl: "" },
  { baseUrl: "", apiKey: "", retries: 1, timeoutMs: 1, fetch },
  { baseUrl: "", fetch: (url, init) => new Response(url.trim() + init.method) },
));
const ticket = each<api.TicketRef>(ticketId, { id: ticketId, version: 1 });
const options = each<api.WriteOptions>({}, { idempotencyKey: "" });
const page = each<api.PageQuery>({}, { pageSize: 1, cursor: "" });
const requester: api.Requester = { name: null, email: "" };

const details = { title: "", description: "", priority: priorities[0], dueAt: time, tags: texts };
client.tickets.create(
  each<api.NewTicket>(
    { title: "", description: "" },
    { title: "", description: "", priority: "Low", dueAt: time, tags: texts, externalId: "" },
    { ...details, requester, dueAt: null, externalId: null },
    { ...details, requester: { name: "" } },
    { ...details, requester: null },
  ),
  options,
);
client.tickets.update(
  ticket,
  each<api.TicketEdits>(
    { title: "", description: "", priority: priorities[0], dueAt: time, tags: texts, requester },
    { dueAt: null, requester: null },
    { requester: { email: null } },
    {},
  ),
);
client.tickets.changeStatus(ticket, statuses[0], options);
client.tickets.assign(
  ticket,
  each<api.Assignment>({ agentId }, { agentId: null }, { assigneeName: "" }, {
    assigneeName: null,
  }),
  options,
);
client.tickets.delete(ticket);

const filter = each<api.TicketFilter>({}, {
  q: "",
  statuses,
  priorities,
  tags: texts,
  assignee: "",
  assigneeId: agentId,
  unassigned: true,
  overdue: false,
  requesterEmail: "",
  number: 1,
  externalId: "",
  createdFrom: time,
  createdTo: time,
});
client.tickets.list(each<api.TicketQuery>(
  filter,
  page,
  { sortField: sorts[0], sortDirection: directions[0], page: 1, count: false },
  { q: "", pageSize: 1, cursor: "" },
));
client.tickets.walk({
  ...filter,
  sortField: "Title",
  sortDirection: "Asc",
  pageSize: 1,
  cursor: "",
});
client.export(each<api.ExportQuery>(filter, { format: "csv", q: "" }, { format: "jsonl" }));
client.importCsv(
  new Blob(),
  each<api.ImportOptions>(
    { dryRun: true, skipInvalid: true, dateOrder: "dmy", timeZone: "" },
    { dateOrder: "mdy", map: texts, mapStatus: texts, mapPriority: texts },
    {},
  ),
);

client.comments.add(
  ticket,
  each<api.NewComment>(
    { content: "" },
    { content: "", author: "", internal: true },
    { content: "", author: null },
  ),
  options,
);
client.comments.get(ticketId, asId<api.CommentId>(""));
for (const history of [client.comments, client.auditEvents]) {
  history.list(ticketId, page);
  history.walk(ticketId, page);
}
for (const listing of [client.agents, client.keys, client.webhooks]) {
  listing.list(page);
  listing.walk(page);
}
client.events.list(each<api.FeedQuery>({}, { after: 1, pageSize: 1 }));

client.agents.create(
  each<api.NewAgent>({ name: "" }, { name: "", email: "" }, { name: "", email: null }),
);
client.agents.update(
  agentId,
  each<api.AgentEdits>({}, { name: "", email: "", active: false }, { email: null }),
);
client.keys.create(each<api.NewKey>(
  { name: "", role: roles[0] },
  { name: "", role: "agent", agentId, expiresAt: time },
  { name: "", role: "agent", agentId: null, expiresAt: null },
));
client.keys.revoke(asId<api.KeyId>(""));
client.webhooks.create(
  each<api.NewWebhook>({ url: "" }, { url: "", eventTypes }, { url: "", eventTypes: null }),
);
client.webhooks.update(
  asId<api.WebhookId>(""),
  each<api.WebhookEdits>({}, { url: "", eventTypes, paused: true }, { eventTypes: null }),
);

// These also fail if the declarations do not resolve, which would make everything `any`.
// @ts-expect-error -- an agent's id is no ticket's id
client.tickets.get(agentId);
// @ts-expect-error -- a ticket needs a description
client.tickets.create({ title: "" });
// @ts-expect-error -- no such status
client.tickets.changeStatus(ticketId, "Lost");
