import assert from "node:assert/strict";
import { cpSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { ADMIN_KEY, type Json } from "../support/api.ts";
import { ROOT, temporaryFolder } from "../support/folders.ts";
import { finished } from "../support/processes.ts";
import { startReceiver } from "../support/receiver.ts";
import { startSmtp } from "../support/smtp.ts";
import { byVersion, FOLDER, type Release, testEachRelease, versionsIn } from "./support/release.ts";
import { testEachUpgrade } from "./support/upgrade.ts";

/** A release's program covers only what it added, so the earlier ones count for it too. */
function programsFor({ version }: Release) {
  return versionsIn(`${FOLDER}/programs`).filter((each) => byVersion(each, version) <= 0);
}

/** Compiles as a user would, with the package in node_modules. */
async function assertCompiles(release: Release, packageFolder: string) {
  using folder = temporaryFolder();
  for (const part of ["package.json", "npm/client"]) {
    const installed = `${folder.path}/node_modules/edgedesk/${part}`;
    cpSync(`${packageFolder}/${part}`, installed, { recursive: true });
  }
  const programs = programsFor(release);
  for (const version of programs) {
    cpSync(`${FOLDER}/programs/${version}`, `${folder.path}/${version}`, { recursive: true });
  }
  const manifest = { type: "module", dependencies: { edgedesk: "*" } };
  Deno.writeTextFileSync(`${folder.path}/package.json`, JSON.stringify(manifest));

  const args = ["check", "--quiet", "--node-modules-dir=manual", ...programs];
  const { code, stderr } = await finished(
    new Deno.Command(Deno.execPath(), { args, cwd: folder.path }),
  );
  assert.equal(code, 0, stderr);
}

/** Notes in `calls`, by the name of each method, whether it has been called. */
function watched(part: Json, calls: Record<string, boolean>, name = "client"): Json {
  if (typeof part === "function") {
    calls[name] ??= false;
    return (...args: unknown[]) => (calls[name] = true, part(...args));
  }
  return Object.fromEntries(
    Object.entries(part).map(([key, value]) => [key, watched(value, calls, `${name}.${key}`)]),
  );
}

function load(path: string) {
  return import(pathToFileURL(path).href);
}

testEachRelease(
  "a program compiles against the client of its release",
  (release) => assertCompiles(release, `${release.path}/package`),
);

testEachRelease(
  "the same program compiles against today's client",
  (release) => assertCompiles(release, ROOT),
);

testEachUpgrade("each method of the old client works on today's server", async (upgrade) => {
  // What fell due since the recording must not land among the events that a program counts.
  upgrade.desk.advance(Date.now() - Date.parse(upgrade.desk.now()));
  await upgrade.runJobs();

  await using receiver = startReceiver();
  await using smtp = await startSmtp();
  await using server = await upgrade.serve(receiver.url, smtp.variables);
  const { createClient } = await load(`${upgrade.release.path}/package/npm/client/index.js`);
  const calls: Record<string, boolean> = {};
  const clientFor = (apiKey: string) =>
    watched(createClient({ baseUrl: server.url, apiKey }), calls);

  for (const version of programsFor(upgrade.release)) {
    const { drive } = await load(`${FOLDER}/programs/${version}/drive.ts`);
    await drive(clientFor(ADMIN_KEY), receiver.url, clientFor);
  }
  const unused = Object.keys(calls).filter((name) => !calls[name]);
  assert.deepEqual(unused, [], "No program calls these methods.");
});
