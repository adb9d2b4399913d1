import assert from "node:assert/strict";
import { ROOT, temporaryFolder } from "../support/folders.ts";
import { finished, startServer } from "../support/processes.ts";

Deno.test("after a crash, the documented copy of the database holds every ticket", async () => {
  using folder = temporaryFolder();
  await using crashed = await startServer(folder.path);
  const ticket = await crashed.ticket();
  await crashed.stop("SIGKILL");

  const [line] = /^mkdir .* cp .*/m.exec(await Deno.readTextFile(`${ROOT}/docs/database.md`))!;
  const copying = await finished(new Deno.Command("sh", { args: ["-c", line], cwd: folder.path }));
  assert.equal(copying.code, 0, copying.stderr);

  await using copy = await startServer(`${folder.path}/copy`);
  assert.deepEqual(await copy.read(`/tickets/${ticket.id}`), ticket);
});
