import assert from "node:assert/strict";
import { cpSync, mkdirSync, writeFileSync } from "node:fs";
import { ROOT, temporaryFolder } from "../support/folders.ts";
import { edgedesk, finished, serving } from "../support/processes.ts";

/** Lives for a second, and says which signals it got. */
const FAKE_DENO = `#!/usr/bin/env node
  process.on("SIGINT", () => console.log("got SIGINT"));
  console.log('{"url":"none"}');
  setTimeout(() => process.exit(7), 1000);
`;

/** The launcher on a pretended platform. `runInstall` is the body of the deno package's own. */
function launcher(folder: string, platform: string, runInstall?: string) {
  for (const file of ["npm/edgedesk.js", "deno.json", "package.json"]) {
    cpSync(`${ROOT}/${file}`, `${folder}/${file}`);
  }
  writeFileSync(`${folder}/deno.cjs`, FAKE_DENO, { mode: 0o755 });
  if (runInstall) {
    mkdirSync(`${folder}/node_modules/deno`, { recursive: true });
    const api = `exports.runInstall = () => { ${runInstall} };`;
    writeFileSync(`${folder}/node_modules/deno/install_api.cjs`, api);
  }
  const pretend = `Object.defineProperty(process, "platform", { value: "${platform}" })`;
  return new Deno.Command("node", {
    args: [`--import=data:text/javascript,${pretend}`, "npm/edgedesk.js"],
    cwd: folder,
    env: { NODE_PATH: "" },
    stdout: "piped",
    stderr: "piped",
  });
}

Deno.test("the launcher passes Ctrl+C on, except on Windows, and waits for Deno to end", async () => {
  for (const [platform, passedOn] of [["linux", true], ["win32", false]] as const) {
    using folder = temporaryFolder();
    await using running = await serving(launcher(folder.path, platform, 'return "./deno.cjs"'));
    assert.equal((await running.stop("SIGINT")).code, 7);
    assert.equal(running.output().includes("got SIGINT"), passedOn, platform);
  }
});

Deno.test("where Deno is missing or cannot start, the launcher says so in one line", async () => {
  for (const runInstall of [undefined, 'throw new Error("Musl")', 'return "./missing"']) {
    using folder = temporaryFolder();
    const { code, stderr } = await finished(launcher(folder.path, "linux", runInstall));
    assert.equal(code, 1);
    assert.match(stderr, /^Edgedesk runs on Deno, .* Linux with glibc .*\n$/);
  }
});

Deno.test("where libSQL has no native driver, one line points to a remote database", async () => {
  using folder = temporaryFolder();
  // The package then looks for a build of its own source, and finds none.
  const { code, stderr } = await finished(
    edgedesk(folder.path, ["migrate"], { LIBSQL_JS_DEV: "1" }),
  );
  assert.equal(code, 1);
  assert.match(stderr, /^DATABASE_URL: libSQL's driver .* use a remote database\.\n$/);
});
