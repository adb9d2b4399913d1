// Compiles only while the types in wire.ts agree with the schemas.
import type * as z from "zod";
import type { agentResource, createAgentBody, updateAgentBody } from "./agents.ts";
import type { exportQuery } from "./backup.ts";
import type { addCommentBody } from "./comments.ts";
import type { summaryResource } from "./dashboard.ts";
import type { feedResource } from "./events.ts";
import type { importQuery, importReportResource } from "./import.ts";
import type { callerResource, createKeyBody, issuedKeyResource } from "./keys.ts";
import type { problemResource } from "./problem.ts";
import type { searchTicketsQuery, ticketPageResource } from "./ticket-search.ts";
import type {
  assignTicketBody,
  createTicketBody,
  ticketResource,
  updateTicketBody,
} from "./tickets.ts";
import type { createdWebhookResource } from "./webhooks.ts";
import type * as wire from "./wire.ts";

type Same<A, B> = [A, B] extends [B, A] ? true : false;
type Gives<Schema, Wire> = Same<z.output<Schema>, Wire>;
type Takes<Schema, Wire> = [Wire] extends [z.input<Schema>]
  ? Same<keyof z.input<Schema>, KeysOf<Wire>>
  : false;
type KeysOf<Union> = Union extends unknown ? keyof Union : never;
type AllHold<Claims extends true[]> = Claims;

export type WireAgreement = AllHold<[
  Gives<typeof problemResource, wire.Problem>,
  Gives<typeof ticketResource, wire.Ticket>,
  Gives<typeof ticketPageResource, wire.TicketPage>,
  Gives<typeof feedResource, wire.Feed>,
  Gives<typeof summaryResource, wire.Summary>,
  Gives<typeof agentResource, wire.Agent>,
  Gives<typeof callerResource, wire.Caller>,
  Gives<typeof issuedKeyResource, wire.IssuedKey>,
  Gives<typeof createdWebhookResource, wire.CreatedWebhook>,
  Gives<typeof importReportResource, wire.ImportReport>,
  Takes<typeof importQuery, wire.ImportOptions>,
  Takes<typeof exportQuery, wire.ExportQuery>,
  Takes<typeof createTicketBody, wire.NewTicket>,
  Takes<typeof updateTicketBody, wire.TicketEdits>,
  Takes<typeof assignTicketBody, wire.Assignment>,
  Takes<typeof searchTicketsQuery, wire.TicketQuery>,
  Takes<typeof addCommentBody, wire.NewComment>,
  Takes<typeof createAgentBody, wire.NewAgent>,
  Takes<typeof updateAgentBody, wire.AgentEdits>,
  Takes<typeof createKeyBody, wire.NewKey>,
]>;
