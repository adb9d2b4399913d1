import assert from "node:assert/strict";
import { expectProblem, expectStatus } from "../support/api.ts";
import { ROOT } from "../support/folders.ts";
import { until } from "../support/waiting.ts";
import { startWorker } from "../support/worker.ts";

Deno.test("the Worker builds its desk once, before any request", async () => {
  // Bad settings are logged whenever a desk is built.
  await using worker = await startWorker({ PERSISTENCE_PROVIDER: "memory", PORT: "eighty" });
  const builds = () => worker.logs.filter((line) => line.includes('"bad settings"')).length;
  await until(() => builds() === 1);

  const { traceId } = expectProblem(await worker.get("/tickets"), 500, "api.unexpected");
  await until(() => worker.logs.some((line) => line.includes(traceId)));
  assert.equal(builds(), 1);
});

Deno.test("an isolate that outlives a change of ADMIN_API_KEY takes only the new key", async () => {
  const key = "another-admin-key-0123456789-0123456789";
  await using worker = await startWorker(
    { PERSISTENCE_PROVIDER: "memory" },
    `import worker from "./worker.js";
    export default {
      fetch: (request, env, context) =>
        worker.fetch(request, { ...env, ADMIN_API_KEY: "${key}" }, context),
    };`,
  );
  expectProblem(await worker.get("/me"), 401, "auth.key.invalid");
  expectStatus(await worker.as(key).get("/me"), 200);
});

Deno.test("wrangler.toml lets webhooks reach the same zone, and logs no whole URLs", async () => {
  const settings = await Deno.readTextFile(`${ROOT}/wrangler.toml`);
  assert.match(settings, /^compatibility_flags = .*"global_fetch_strictly_public"/m);
  assert.match(settings, /^\[observability\.logs\]\ninvocation_logs = false$/m);
});
