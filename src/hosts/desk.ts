import type { Hono } from "hono";
import { csv } from "../adapters/csv/csv.ts";
import { createConsole } from "../console/app.tsx";
import { createApp } from "../http/app.ts";
import type { Dependencies, HttpEnv } from "../http/environment.ts";

/** The API with the console beside it, as every host serves them. */
export function createDesk(dependencies: Omit<Dependencies, "csv">): Hono<HttpEnv> {
  const app = createApp({ ...dependencies, csv });
  return app.route("/", createConsole((request) => app.fetch(request)));
}
