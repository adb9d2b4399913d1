import assert from "node:assert/strict";
import { Webhook } from "standardwebhooks";
import { expectProblem, expectStatus, type Json, pluck } from "../support/api.ts";
import { contentsOf } from "../support/files.ts";
import { startReceiver } from "../support/receiver.ts";
import { until } from "../support/waiting.ts";
import { asRestored, assertCountsOn, assertNoNewEvents } from "./support/checks.ts";
import { operationsOf } from "./support/document-losses.ts";
import { ask, assertContained, assertSameAnswers } from "./support/exchange.ts";
import { restore } from "./support/internals.ts";
import { hashOfMigration, testEachRelease } from "./support/release.ts";
import { deskAtTimeOf, testEachUpgrade } from "./support/upgrade.ts";

testEachRelease("no released migration has changed", ({ migrations }) => {
  for (const [name, hash] of Object.entries(migrations)) {
    assert.equal(hashOfMigration(name), hash, `${name} is released. Add a new migration instead.`);
  }
});

testEachRelease("the recording has each read, and a retry of each POST that takes one", (old) => {
  const recorded = [...old.answers, ...old.retries].map(({ request }) =>
    request.split("?")[0]!.replace(" ", " /api/v1").replace(/[\da-f-]{36}|(?<=\/)\d+/g, "{}")
  );
  const missing = Object.entries(operationsOf(old.openApi())).filter(([name, operation]) => {
    const isRead = name.startsWith("GET /api/") &&
      operation.responses[200]?.content?.["application/json"];
    const takesKey = pluck(operation.parameters ?? [], "name").includes("Idempotency-Key");
    return (isRead || takesKey) && !recorded.includes(name.replace(/\{\w+\}/g, "{}"));
  });
  assert.deepEqual(missing.map(([name]) => name), []);
});

testEachUpgrade(
  "every answer is still given, also to old keys and cursors",
  ({ desk, release }) => assertSameAnswers(desk, release.keys, release.answers),
);

testEachUpgrade("a retry from before the upgrade replays", async ({ desk, release }) => {
  await assertSameAnswers(desk, release.keys, release.retries);

  const create = release.retries.find(({ request }) => request === "POST /tickets")!;
  const other = { ...create, body: { ...create.body, title: "Something else" } };
  expectProblem((await ask(desk, release.keys, other)).reply, 422, "idempotency.key.reused");
  await assertNoNewEvents(desk, release);
});

testEachUpgrade(
  "numbers and sequences count on from where they were",
  ({ desk, release }) => assertCountsOn(desk, release),
);

testEachUpgrade(
  "old tickets get the times that a restore gives them",
  async ({ desk, release }) => {
    const restored = deskAtTimeOf(release);
    assert.ok((await restore(restored, release.bytes("export.jsonl"))).ok);
    const tickets = await contentsOf(desk);
    assertContained(asRestored(tickets), await contentsOf(restored), "The restored tickets");
    for (const time of ["awaitingReplySince", "firstRepliedAt"]) {
      assert.ok(
        pluck(tickets, time).some(Boolean),
        time,
      );
    }
    // The outbox of a release with mail is among its answers.
    if (!release.mail) assert.deepEqual((await desk.read("/mail/outbox")).items, []);
  },
);

testEachUpgrade("each old ticket can be added to, found and erased", async ({ desk }) => {
  const tickets = (await desk.pages("/tickets?pageSize=200")).flat();
  for (const { id, version } of tickets) {
    const headers = { "If-Match": `"${version}"` };
    expectStatus(await desk.post(`/tickets/${id}/comments`, { content: "Zebra" }, headers), 201);
  }
  assert.equal((await desk.read("/tickets?q=zebra")).totalCount, tickets.length);

  for (const { id } of tickets) expectStatus(await desk.delete(`/tickets/${id}`), 204);
  assert.deepEqual(await desk.titles("q=zebra"), []);
  assert.deepEqual(new Set(Object.values(await desk.read("/dashboard/summary"))), new Set([0]));
});

testEachUpgrade("a webhook's backlog is delivered under its old secret", async (upgrade) => {
  await using receiver = startReceiver();
  await using server = await upgrade.serve(receiver.url);

  for (const { id, secret, paused, backlog } of upgrade.release.webhooks) {
    const heard = () => receiver.requests.filter(({ path }) => path.endsWith(id));
    if (paused) {
      assert.deepEqual(heard(), []);
      expectStatus(await server.patch(`/webhooks/${id}`, { paused: false }), 200);
    }
    await until(async () =>
      (await server.read(`/webhooks/${id}`)).lastSequence >= upgrade.release.lastSequence
    );
    assertContained(
      backlog.map((data) => ({ type: data.eventType, timestamp: data.occurredAt, data })),
      // The server has the real time, so clocks that were running add their breaches.
      heard().map(({ body, headers }): Json => new Webhook(secret).verify(body, headers))
        .filter(({ data }) => data.sequence <= upgrade.release.lastSequence),
      `The deliveries to ${id}`,
    );
  }
});
