import type { Dependencies } from "../environment.ts";
import type { Route } from "../route.ts";
import { actionRoutes } from "./actions.ts";
import { agentRoutes } from "./agents.ts";
import { attachmentRoutes } from "./attachments.ts";
import { exportRoute } from "./backup.ts";
import { commentRoutes } from "./comments.ts";
import { dashboardRoutes } from "./dashboard.ts";
import { deskRoute } from "./desk.ts";
import { eventRoutes } from "./events.ts";
import { importRoute } from "./import.ts";
import { keyRoutes } from "./keys.ts";
import { macroRoutes } from "./macros.ts";
import { mailInRoute } from "./mail-in.ts";
import { mailStatusRoute } from "./mail-status.ts";
import { outboxRoutes } from "./outbox.ts";
import { requestRoutes } from "./requests.ts";
import { ruleRoutes } from "./rules.ts";
import { searchRoutes } from "./search.ts";
import { sessionRoute } from "./sessions.ts";
import { policyRoutes } from "./sla-policies.ts";
import { ticketRoutes } from "./tickets.ts";
import { viewRoutes } from "./views.ts";
import { webhookRoutes } from "./webhooks.ts";

export function apiRoutes(
  { settings, csv, mail }: Pick<Dependencies, "settings" | "csv" | "mail">,
): Route[] {
  const { deskName, maxTextLength, maxAttachmentBytes, maxMailBytes, webhookAllowPrivate } =
    settings;
  return [
    ...searchRoutes,
    ...ticketRoutes(maxTextLength),
    ...actionRoutes,
    ...macroRoutes,
    ...viewRoutes,
    ...ruleRoutes,
    ...policyRoutes,
    ...commentRoutes(maxTextLength),
    ...eventRoutes,
    ...agentRoutes,
    ...dashboardRoutes,
    ...keyRoutes,
    ...webhookRoutes(webhookAllowPrivate),
    ...attachmentRoutes(maxAttachmentBytes),
    mailInRoute(mail, maxMailBytes),
    mailStatusRoute(mail),
    ...outboxRoutes(mail),
    ...requestRoutes,
    sessionRoute,
    deskRoute({ name: deskName, mailOut: mail.out, maxTextLength, maxAttachmentBytes }),
    importRoute(csv),
    exportRoute(csv),
  ];
}
