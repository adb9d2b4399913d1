import assert from "node:assert/strict";
import { createClient } from "@libsql/client/web";
import { standInDatabase } from "../support/remote-databases.ts";

Deno.test("the stand-in is as strict as the real server", async () => {
  await using remote = standInDatabase();
  const client = createClient(remote.address);
  await client.executeMultiple("CREATE TABLE t (a UNIQUE); INSERT INTO t VALUES ('x;y');");
  assert.equal(
    (await client.execute({ sql: "SELECT a FROM t WHERE a = :a", args: { a: "x;y" } })).rows.length,
    1,
  );

  const refusals = {
    "PRAGMA journal_mode = WAL": "SQL_PARSE_ERROR",
    "PRAGMA user_version = 1": "SQL_PARSE_ERROR",
    "ANALYZE": "SQL_PARSE_ERROR",
    "SELECT ?": "ARGS_INVALID",
    "VACUUM": "SQL_PARSE_ERROR",
    "CREATE TEMP TABLE u (a)": "SQL_PARSE_ERROR",
    "SELECT 1; SELECT 2": "SQL_MANY_STATEMENTS",
    "INSERT INTO t VALUES ('x;y')": "SQLITE_CONSTRAINT",
    "SELECT hex(zeroblob(2000000)) FROM (VALUES (1), (2), (3))": "RESPONSE_TOO_LARGE",
  };
  for (const [sql, code] of Object.entries(refusals)) {
    await assert.rejects(client.execute(sql), { code });
  }
  const huge = { sql: "INSERT INTO t VALUES (?)", args: ["x".repeat(5_000_001)] };
  await assert.rejects(client.execute(huge), { code: "SQLITE_TOOBIG" });

  remote.controls.replica = true;
  await assert.rejects(client.batch(["INSERT INTO t VALUES ('x;y')"], "write"), {
    code: "PROXY_ERROR",
    message: /on the primary: .*constraint failed/,
  });

  const transaction = await client.transaction("write");
  await transaction.execute("DELETE FROM t");
  await transaction.rollback();
  assert.equal((await client.execute("SELECT count(*) FROM t")).rows[0]![0], 1);
});
