import assert from "node:assert/strict";
import { startRemoteDatabase } from "../remote-db/server.ts";
import { type Api, atOnce } from "../support/api.ts";
import { temporaryFolder } from "../support/folders.ts";
import { startServer } from "../support/processes.ts";
import { until } from "../support/waiting.ts";
import { inspect } from "./inspect.ts";

/**
 * Takes tickets through their lives until the desk is gone, and notes each version that is
 * acknowledged.
 */
async function keepWriting(api: Api, acknowledged: Map<string, number>) {
  try {
    while (true) {
      const { id } = await api.ticket();
      acknowledged.set(id, 1);
      await api.create(`/tickets/${id}/comments`, { content: "New roller" });
      acknowledged.set(id, 2);
      for (const status of ["Triaged", "Resolved"]) {
        acknowledged.set(id, (await api.move(id, status)).version);
      }
    }
  } catch (error) {
    if (!(error instanceof TypeError) && !/is stopping/.test(`${error}`)) throw error;
  }
}

Deno.test("kill -9 during writes, 20 times over, loses nothing that was acknowledged", async () => {
  using folder = temporaryFolder();
  const acknowledged = new Map<string, number>();
  for (let round = 0; round < 20; round++) {
    await using server = await startServer(folder.path, { RATE_LIMIT_PER_MINUTE: "0" });
    const enough = acknowledged.size + 10 + round;
    const writers = atOnce(8, () => keepWriting(server, acknowledged));
    await until(() => acknowledged.size >= enough);
    await server.stop("SIGKILL");
    await writers;
  }

  const stored = inspect(`${folder.path}/edgedesk.db`);
  for (const [id, version] of acknowledged) {
    assert.ok(stored.get(id)! >= version, `${id} lost version ${version}`);
  }
});

for (const kind of ["file", "remote"]) {
  Deno.test(`SIGTERM under load answers every request that it took, and exits with 0 [${kind}]`, async () => {
    using folder = temporaryFolder();
    const path = `${folder.path}/edgedesk.db`;
    await using remote = kind === "remote" ? startRemoteDatabase(path) : undefined;
    if (remote) remote.controls.latencyMs = 20;
    await using server = await startServer(folder.path, {
      RATE_LIMIT_PER_MINUTE: "0",
      DATABASE_URL: remote?.url ?? `file:${path}`,
    });
    const acknowledged = new Map<string, number>();
    const writers = atOnce(32, () => keepWriting(server, acknowledged));
    await until(() => acknowledged.size >= 100);

    assert.equal((await server.stop()).code, 0);
    await Promise.all([writers, remote?.[Symbol.asyncDispose]()]);
    assert.deepEqual(inspect(path), acknowledged);
    const answers = [...acknowledged.values()].reduce((sum, version) => sum + version);
    assert.equal(server.output().match(/"status":20[01]/g)?.length, answers);
  });
}
