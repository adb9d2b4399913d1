import assert from "node:assert/strict";
import {
  type ApiResult,
  asId,
  type ClientOptions,
  createClient,
  type TicketId,
} from "../../src/client/index.ts";
import { ADMIN_KEY, atOnce } from "../support/api.ts";
import { type Desk, openDesk } from "../support/desk.ts";
import { standInDatabase } from "../support/remote-databases.ts";

const TICKET = { title: "Printer jams", description: "Tray 2 sticks." };

function clientOf(desk: Desk, options: Partial<ClientOptions> = {}) {
  return createClient({
    baseUrl: "http://localhost/",
    apiKey: ADMIN_KEY,
    fetch: desk.app.request,
    ...options,
  });
}

function must<Value>(result: ApiResult<Value>): Value {
  assert.ok(result.ok, JSON.stringify(result));
  return result.value;
}

function codeOf(result: ApiResult<unknown>) {
  return result.ok ? "ok" : result.error.code;
}

Deno.test("given a ticket, a change sends If-Match; given its id, it does not", async () => {
  const { tickets, comments } = clientOf(openDesk());
  const first = must(await tickets.create(TICKET));
  const triaged = must(await tickets.changeStatus(first, "Triaged"));

  const stale = await tickets.assign(first, { assigneeName: "Noor" });
  assert.ok(!stale.ok && stale.error.code === "ticket.version.stale");
  assert.equal(stale.error.meta.currentVersion, triaged.version);
  assert.equal(codeOf(await tickets.delete(first)), "ticket.version.stale");

  assert.equal(must(await tickets.update(first.id, { priority: "High" })).priority, "High");
  const note = must(
    await comments.add(first.id, { content: "Hello" }, { idempotencyKey: "заказ-1" }),
  );
  assert.deepEqual(must(await comments.get(first.id, note.id)), note);
  assert.equal(must(await tickets.delete(first.id)), undefined);
  for (const id of [first.id, "../me", ".."]) {
    assert.equal(codeOf(await tickets.get(asId<TicketId>(id))), "ticket.not_found");
  }
});

Deno.test("agents, keys and webhooks are managed through it", async () => {
  const { agents, keys, webhooks, me, summary } = clientOf(openDesk());
  const agent = must(await agents.create({ name: "Noor" }));
  assert.deepEqual(
    must(await agents.update(agent.id, { active: false })),
    must(await agents.get(agent.id)),
  );

  const key = must(await keys.create({ name: "Form", role: "intake" }));
  assert.deepEqual(must(await keys.list()).items, [must(await keys.get(key.id))]);
  must(await keys.revoke(key.id));
  assert.equal(codeOf(await keys.get(key.id)), "key.not_found");

  const hook = must(await webhooks.create({ url: "https://example.com/hook" }));
  assert.deepEqual(
    must(await webhooks.update(hook.id, { paused: true })),
    must(await webhooks.get(hook.id)),
  );
  must(await webhooks.delete(hook.id));
  assert.deepEqual([must(await me()).name, must(await summary()).newCount], ["admin", 0]);
});

Deno.test("collections and the feed are walked, and a failure ends a walk", async () => {
  const client = clientOf(openDesk());
  const [ticket] = await atOnce(5, async () => must(await client.tickets.create(TICKET)));
  const query = { pageSize: 2, statuses: ["New", "Triaged"], sortDirection: "Asc" } as const;
  assert.deepEqual(await Array.fromAsync(client.tickets.walk(query), (each) => must(each).number), [
    1,
    2,
    3,
    4,
    5,
  ]);
  assert.deepEqual(
    await Array.fromAsync(
      client.events.walk({ after: 1, pageSize: 3 }),
      (each) => must(each).sequence,
    ),
    [2, 3, 4, 5],
  );
  assert.deepEqual(await Array.fromAsync(client.auditEvents.walk(ticket!.id), codeOf), ["ok"]);
  assert.deepEqual(await Array.fromAsync(client.agents.walk({ pageSize: 0 }), codeOf), [
    "list_agents.validation_failed",
  ]);
});

Deno.test("the database commits, its reply is lost, the client retries, and there is one ticket", async () => {
  await using remote = standInDatabase();
  const desk = openDesk(await remote.connect());
  const faults = ["lose-reply" as const];
  remote.controls.fault = () => faults.shift();

  assert.equal(must(await clientOf(desk).tickets.create(TICKET)).number, 1);
  assert.deepEqual(desk.logs.map(({ status }) => status), [503, 201]);
  assert.equal((await desk.read("/tickets")).totalCount, 1);
});

Deno.test("only what is safe is tried again, and HTML or no answer is a problem too", async () => {
  async function outcome(
    answer: () => Response,
    call: (client: ReturnType<typeof clientOf>) => Promise<ApiResult<unknown>>,
  ) {
    let tries = 0;
    const result = await call(
      clientOf(openDesk(), { retries: 1, fetch: () => (tries++, answer()) }),
    );
    return `${codeOf(result)} after ${tries}`;
  }
  const page = (status: number, wait = "0") => () =>
    new Response("<h1>Proxy</h1>", { status, headers: { "Retry-After": wait } });
  const gateway = () => Response.json({ message: "Please sign in" });
  assert.equal(
    await outcome(gateway, (client) => client.tickets.create(TICKET)),
    "client.unexpected_response after 1",
  );
  const offline = () => assert.fail("offline");

  assert.equal(
    await outcome(page(502), (client) => client.me()),
    "client.unexpected_response after 2",
  );
  assert.equal(
    await outcome(page(200), (client) => client.me()),
    "client.unexpected_response after 1",
  );
  assert.equal(
    await outcome(page(503, "3600"), (client) => client.me()),
    "client.unexpected_response after 1",
  );
  assert.equal(
    await outcome(offline, (client) => client.tickets.create(TICKET)),
    "client.network_failed after 2",
  );
  assert.equal(
    await outcome(offline, (client) => client.agents.create({ name: "x" })),
    "client.network_failed after 2",
  );
  assert.equal(
    await outcome(offline, (client) => client.keys.create({ name: "x", role: "reader" })),
    "client.network_failed after 1",
  );
  assert.equal(
    await outcome(page(429), (client) => client.agents.create({ name: "x" })),
    "client.unexpected_response after 2",
  );
});
