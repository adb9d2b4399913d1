import { csv } from "../src/adapters/csv/csv.ts";
import type { Route } from "../src/http/route.ts";
import { apiRoutes } from "../src/http/routes/index.ts";

/** The routes of a desk with the default settings. */
export const DEFAULT_ROUTES: Route[] = apiRoutes({
  maxTextLength: 2000,
  webhookAllowPrivate: false,
}, csv);
