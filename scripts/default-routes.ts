import { csv } from "../src/adapters/csv/csv.ts";
import { readConfig } from "../src/hosts/config.ts";
import { mailSetupOf } from "../src/hosts/mail-setup.ts";
import type { Route } from "../src/http/route.ts";
import { apiRoutes } from "../src/http/routes/index.ts";

const config = readConfig({}, { serving: false, edge: false });
if (!config.ok) throw new Error(config.error);

/** The routes of a desk with the default settings. */
export const DEFAULT_ROUTES: Route[] = apiRoutes({
  settings: config.value,
  csv,
  mail: mailSetupOf(config.value),
});
