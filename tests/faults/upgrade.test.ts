import assert from "node:assert/strict";
import Database from "libsql";
import { openFileConnection } from "../../src/storage/libsql/file-connection.ts";
import { migrate } from "../../src/storage/libsql/migrate.ts";
import { readMigrations } from "../../src/storage/libsql/migration-files.ts";
import { START } from "../support/desk.ts";
import { temporaryFolder } from "../support/folders.ts";
import { edgedesk, SERVER_VARIABLES, startServer } from "../support/processes.ts";
import { inspect } from "./inspect.ts";

const TICKETS = 100_000;

/** Schema 3, where every tenth ticket is open and has the requester's comment. */
async function fillAsReleased(path: string) {
  const connection = await openFileConnection(path);
  await migrate(connection, (await readMigrations()).slice(0, 3));
  await connection.write([
    `WITH RECURSIVE n (i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < ${TICKETS})
      INSERT INTO tickets (id, status, priority, created_at, updated_at, resolved_at, version, comment_count,
        title, title_key, tags, requester_name, description)
      SELECT printf('01900000-0000-7000-8000-%012d', i), iif(i % 10, 5, 0), 1, '${START}', '${START}',
        iif(i % 10, '${START}', NULL), 1, i % 10 = 0, 'Printer', 'printer', '[]', 'Ana', 't' || i FROM n`,
    `INSERT INTO comments SELECT id, id, 1, 'Ana', 0, created_at, 'Roller' FROM tickets WHERE comment_count`,
    `INSERT INTO events SELECT number, id, id, 'ticket.created', 'Ana', created_at, '{}' FROM tickets`,
  ].map((sql) => ({ sql, args: [] })));
  connection.close();
}

/** Starts the desk, and kills it as soon as it has printed `sign`. */
async function killAt(folder: string, sign: RegExp, wait: number) {
  const child = edgedesk(folder, [], SERVER_VARIABLES).spawn();
  let output = "";
  for await (const text of child.stdout.pipeThrough(new TextDecoderStream())) {
    if (!sign.test(output += text)) continue;
    await new Promise((resolve) => setTimeout(resolve, wait));
    child.kill("SIGKILL");
    break;
  }
  await child.stderr.cancel();
  assert.equal((await child.status).signal, "SIGKILL", output);
}

Deno.test("kill -9 at five points of the upgrade of 100,000 tickets loses nothing, and the next start finishes it", async () => {
  using folder = temporaryFolder();
  const path = `${folder.path}/edgedesk.db`;
  await fillAsReleased(path);

  // While the file is compacted, twice in the search index, in the reply times, and among the last scripts.
  const points = [
    [/index","percent":0/, 50],
    [/index","percent":3/, 0],
    [/index","percent":8/, 0],
    [/reply","percent":4/, 0],
    [/reply","percent":95/, 150],
  ] as const;
  const versions = [];
  for (const [sign, wait] of points) {
    await killAt(folder.path, sign, wait);
    const database = new Database(path);
    versions.push(
      (database.prepare("SELECT max(version) FROM schema_migrations").raw(true).get(
        [],
      ) as number[])[0],
    );
    database.close();
  }
  assert.deepEqual(versions.slice(0, 3), [5, 5, 5]);

  await using desk = await startServer(folder.path);
  for (
    const [query, total] of Object.entries({
      "search=printer": TICKETS,
      "search=t99990 roller": 1,
      "awaitingReply=true": TICKETS / 10,
    })
  ) {
    assert.equal((await desk.read(`/tickets?${query}`)).totalCount, total, query);
  }
  await desk.stop();
  assert.equal(inspect(path).size, TICKETS);
});
