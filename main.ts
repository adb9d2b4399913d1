/// <reference lib="deno.unstable" />
import { runCronJob } from "./src/hosts/cli/cron.ts";
import { main } from "./src/hosts/cli/main.ts";

// Deno Deploy finds only a job at the top level, by starting a preview. Elsewhere there is no cron.
Deno.cron?.("Run background jobs", "* * * * *", runCronJob);

// Deno Deploy may run a Deno that is too old to have it.
if (!globalThis.Temporal) await import("temporal-polyfill/global");

Deno.exit(await main(Deno.args));
