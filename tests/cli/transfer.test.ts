import assert from "node:assert/strict";
import { temporaryFolder } from "../support/folders.ts";
import { edgedesk, finished, startServer } from "../support/processes.ts";
import { until } from "../support/waiting.ts";

Deno.test("import explains itself, and fails with what to do", async () => {
  using folder = temporaryFolder();
  const run = (...args: string[]) => finished(edgedesk(folder.path, ["import", ...args]));
  await Deno.writeTextFile(`${folder.path}/a.csv`, "Subject,Mood,Status\nJam,sad,Parked");

  const failures = {
    "a.csv": /Row 2, status: "Parked".*--map-status/,
    "b.csv": /b.csv cannot be read/,
    "--date-order=x": /--date-order: Must be one of/,
  };
  for (const [argument, message] of Object.entries(failures)) {
    const { code, stderr } = await run(argument);
    assert.deepEqual([code, message.test(stderr)], [1, true], stderr);
  }
  const { stdout } = await run("a.csv", "--map-status", "Parked=Waiting", "--dry-run");
  assert.match(
    stdout,
    /Subject +→ +title[^]*Ignored columns\n +Mood[^]*"Parked" became Waiting[^]*Would import: 1/,
  );
  assert.equal(
    JSON.parse((await run("a.csv", "--map-status", "Parked=Waiting", "--json")).stdout).imported,
    1,
  );
});

Deno.test("an import runs beside a live server, and completes after being killed", async () => {
  using folder = temporaryFolder();
  await Deno.writeTextFile(
    `${folder.path}/a.csv`,
    `title,tags\n${"Copy,imported\n".repeat(10_000)}`,
  );
  await using server = await startServer(folder.path);
  const imported = async () => (await server.read("/tickets?tags=imported")).totalCount;

  const first = edgedesk(folder.path, ["import", "a.csv"]).spawn();
  await until(async () => await imported() > 0);
  first.kill("SIGKILL");
  await first.output();
  const halfway = await imported();

  let running = true;
  const second = finished(edgedesk(folder.path, ["import", "a.csv", "--json"])).finally(() =>
    running = false
  );
  await until(async () => await server.ticket() && !running);
  assert.partialDeepStrictEqual(JSON.parse((await second).stdout), {
    imported: 10_000 - halfway,
    skipped: halfway,
  });
  assert.equal(await imported(), 10_000);
});

Deno.test("demo, export and restore work from the command line", async () => {
  using folder = temporaryFolder();
  const run = (database: string, ...args: string[]) =>
    finished(edgedesk(folder.path, args, { DATABASE_URL: `file:${database}` }));
  assert.match((await run("a.db", "export")).stderr, /Check that it exists/);
  assert.equal((await run("a.db", "demo")).code, 0);
  assert.match((await run("a.db", "demo")).stderr, /not empty/);

  const backup = (await run("a.db", "export", "--format", "jsonl")).stdout;
  assert.equal(new Set(backup.match(/"status":"\w+"/g)).size, 6);
  await Deno.writeTextFile(`${folder.path}/desk.jsonl`, backup);
  assert.match(
    (await run("b.db", "restore", "desk.jsonl")).stdout,
    /Tickets: 35\..* Policies: 1\./,
  );
  assert.equal((await run("b.db", "export", "--format=jsonl")).stdout, backup);
  assert.equal(
    (await run("b.db", "export", "--statuses", "Closed", "--tags", "legal")).stdout.trim().split(
      "\r\n",
    ).length,
    2,
  );
});
