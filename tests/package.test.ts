import assert from "node:assert/strict";
import { cpSync } from "node:fs";
import { ROOT, temporaryFolder } from "./support/folders.ts";
import { finished, SERVER_VARIABLES, serving } from "./support/processes.ts";

async function run(cwd: string, command: string, ...args: string[]) {
  const { code, stdout, stderr } = await finished(new Deno.Command(command, { args, cwd }));
  assert.equal(code, 0, stdout + stderr);
  return stdout.trim();
}

Deno.test("the packed tarball installs a command that serves from any folder", async () => {
  using prefix = temporaryFolder();
  using elsewhere = temporaryFolder();
  const tarball = await run(prefix.path, "npm", "pack", "--silent", ROOT);
  await run(
    prefix.path,
    "npm",
    "install",
    "--global",
    "--prefer-offline",
    `--prefix=${prefix.path}`,
    tarball,
  );

  // A cache of its own shows that Deno has nothing to download.
  const env = {
    ...SERVER_VARIABLES,
    DENO_DIR: `${prefix.path}/cache`,
    DATABASE_URL: "file:desk.db",
  };
  const options = { cwd: elsewhere.path, env, stdout: "piped", stderr: "piped" } as const;
  const edgedesk = new Deno.Command(`${prefix.path}/bin/edgedesk`, options);

  await using first = await serving(edgedesk);
  const ticket = await first.ticket();
  assert.equal((await first.stop()).code, 0);

  await using second = await serving(edgedesk);
  assert.deepEqual(await second.read(`/tickets/${ticket.id}`), ticket);
  assert.deepEqual([...Deno.readDirSync(`${env.DENO_DIR}/npm`)], []);
});

Deno.test("the generated types and npm/client are what the routes build to", async () => {
  using folder = temporaryFolder();
  for (const name of ["src", "scripts", "npm", "deno.json", "deno.lock", "package.json"]) {
    cpSync(`${ROOT}/${name}`, `${folder.path}/${name}`, { recursive: true });
  }
  await run(folder.path, "git", "init");
  await run(folder.path, "git", "add", ".");
  await run(folder.path, Deno.execPath(), "task", "build:client");
  await run(folder.path, "git", "add", "--intent-to-add", ".");
  const stdout = await run(folder.path, "git", "diff");
  assert.equal(stdout, "", "The client has changed. Run `deno task build:client`.");
});
