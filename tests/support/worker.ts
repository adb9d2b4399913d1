import assert from "node:assert/strict";
import { Miniflare } from "miniflare";
import { ADMIN_KEY, apiOver } from "./api.ts";
import { ROOT, temporaryFolder } from "./folders.ts";
import { finished } from "./processes.ts";

let built: Promise<string> | undefined;

/** What `deno task build:worker` makes, built once for each test file. */
export function workerScript() {
  return built ??= (async () => {
    using folder = temporaryFolder();
    const { tasks } = JSON.parse(await Deno.readTextFile(`${ROOT}/deno.json`));
    const args = tasks["build:worker"].replace("dist/", `${folder.path}/`).split(" ").slice(1);
    const { code, stderr } = await finished(new Deno.Command(Deno.execPath(), { args, cwd: ROOT }));
    assert.equal(code, 0, stderr);
    return await Deno.readTextFile(`${folder.path}/worker.js`);
  })();
}

/** The built Worker in the real workerd, on loopback. An `entry` may import it as worker.js. */
export async function startWorker(
  bindings: Record<string, string | number | boolean>,
  entry = 'export { default } from "./worker.js";',
) {
  const settings = await Deno.readTextFile(`${ROOT}/wrangler.toml`);
  const logs: string[] = [];
  const miniflare = new Miniflare({
    modules: [{ type: "ESModule", path: "entry.js", contents: entry }, {
      type: "ESModule",
      path: "worker.js",
      contents: await workerScript(),
    }],
    compatibilityDate: /compatibility_date = "(.+)"/.exec(settings)![1],
    compatibilityFlags: JSON.parse(/compatibility_flags = (.+)/.exec(settings)![1]!),
    bindings: { ADMIN_API_KEY: ADMIN_KEY, ...bindings },
    host: "127.0.0.1",
    cf: false,
    unsafeTriggerHandlers: true,
    handleStructuredLogs: ({ message }: { message: string }) => void logs.push(message),
  });
  const { origin } = await miniflare.ready;
  return {
    ...apiOver((path, init) => fetch(origin + path, init)),
    url: origin,
    logs,
    [Symbol.asyncDispose]: () => miniflare.dispose(),
  };
}
