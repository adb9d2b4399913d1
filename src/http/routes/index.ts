import type { Csv } from "../../application/ports/csv.ts";
import type { HttpSettings } from "../environment.ts";
import type { Route } from "../route.ts";
import { agentRoutes } from "./agents.ts";
import { exportRoute } from "./backup.ts";
import { commentRoutes } from "./comments.ts";
import { dashboardRoutes } from "./dashboard.ts";
import { eventRoutes } from "./events.ts";
import { importRoute } from "./import.ts";
import { keyRoutes } from "./keys.ts";
import { searchRoutes } from "./search.ts";
import { ticketRoutes } from "./tickets.ts";
import { webhookRoutes } from "./webhooks.ts";

type Settings = Pick<HttpSettings, "maxTextLength" | "webhookAllowPrivate">;

export function apiRoutes({ maxTextLength, webhookAllowPrivate }: Settings, csv: Csv): Route[] {
  return [
    ...searchRoutes,
    ...ticketRoutes(maxTextLength),
    ...commentRoutes(maxTextLength),
    ...eventRoutes,
    ...agentRoutes,
    ...dashboardRoutes,
    ...keyRoutes,
    ...webhookRoutes(webhookAllowPrivate),
    importRoute(csv),
    exportRoute(csv),
  ];
}
