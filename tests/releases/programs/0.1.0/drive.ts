// Calls every method of the 0.1.0 client. It stands for a user's program, so it never changes.
import type { ApiProblem, ApiResult, Client, Walk } from "edgedesk/client";

export async function drive(client: Client, webhookUrl: string) {
  same(value(await client.me()).role, "admin");
  await useWebhooks(client, webhookUrl);
  await useKeys(client);
  await useTickets(client);
  await useFiles(client);
}

async function useTickets(client: Client) {
  const { tickets, comments, auditEvents, events, agents } = client;
  const { newCount } = value(await client.summary());
  const after = (await all(events.walk({ pageSize: 20 }))).at(-1)!.sequence;

  const fields = { title: "Old client", description: "Still here.", tags: ["old-client"] };
  const created = value(await tickets.create(fields, { idempotencyKey: "old client" }));
  const { id } = created;
  same(value(await tickets.create(fields, { idempotencyKey: "old client" })).id, id);
  same(value(await tickets.get(id)).description, "Still here.");
  same(value(await client.summary()).newCount, newCount + 1);
  same(value(await tickets.list({ tags: ["old-client"], statuses: ["New"] })).totalCount, 1);
  same((await all(tickets.walk({ pageSize: 5 }))).length, value(await tickets.list()).totalCount);

  const agent = value(await agents.create({ name: "Old Client" }));
  same(value(await agents.update(agent.id, { email: "old@example.com" })).active, true);
  same(value(await agents.get(agent.id)).email, "old@example.com");
  same(await all(agents.walk({ pageSize: 2 })), value(await agents.list()).items);

  const updated = value(await tickets.update(created, { priority: "High", dueAt: null }));
  const triaged = value(await tickets.changeStatus(updated, "Triaged"));
  same(value(await tickets.assign(triaged, { agentId: agent.id })).assignee, "Old Client");
  const comment = value(await comments.add(id, { content: "A note.", internal: true }));
  same(value(await comments.get(id, comment.id)), comment);
  same(value(await comments.list(id)).items, [comment]);
  same(await all(comments.walk(id)), [comment]);

  const history = await all(auditEvents.walk(id, { pageSize: 2 }));
  same(history.length, 5);
  same(value(await auditEvents.list(id)).items, history);
  same(value(await events.list({ after })).items, history);

  const stale = problem(await tickets.update(created, { title: "Late" }));
  same(stale.code === "ticket.version.stale" && stale.meta.currentVersion, 5);
  const move = problem(await tickets.changeStatus(id, "Closed"));
  same(
    move.code === "domain.ticket.status.invalid_transition" && move.meta.allowedTransitions,
    ["InProgress", "Waiting", "Resolved"],
  );
  const blank = problem(await tickets.create({ ...fields, title: "" }));
  same(blank.code === "create_ticket.validation_failed" && Object.keys(blank.errors), ["title"]);

  value(await tickets.delete(id));
  same(problem(await tickets.get(id)).code, "ticket.not_found");
}

async function useKeys({ keys }: Client) {
  const { id, secret } = value(await keys.create({ name: "Old client", role: "reader" }));
  same(secret.slice(0, 4), "edk_");
  same(value(await keys.get(id)).role, "reader");
  same(await all(keys.walk({ pageSize: 2 })), value(await keys.list()).items);
  value(await keys.revoke(id));
  same(problem(await keys.get(id)).code, "key.not_found");
}

async function useWebhooks({ webhooks }: Client, url: string) {
  const { id, secret } = value(await webhooks.create({ url, eventTypes: ["ticket.created"] }));
  same(secret.slice(0, 6), "whsec_");
  same(value(await webhooks.update(id, { paused: true })).paused, true);
  same(value(await webhooks.get(id)).eventTypes, ["ticket.created"]);
  const walked = await all(webhooks.walk({ pageSize: 1 }));
  same(walked.map(({ id }) => id), value(await webhooks.list()).items.map(({ id }) => id));
  value(await webhooks.delete(id));
  same(problem(await webhooks.get(id)).code, "webhook.not_found");
}

async function useFiles(client: Client) {
  const file = new Blob(["Topic,Tags\nFrom a file,from-a-file\n"]);
  same(value(await client.importCsv(file, { map: ["Topic=title"] })).imported, 1);
  for (const query of [{ tags: ["from-a-file"] }, { format: "jsonl" }] as const) {
    same((await value(await client.export(query)).text()).includes("From a file"), true);
  }
}

function value<Value>(result: ApiResult<Value>): Value {
  if (result.ok) return result.value;
  throw new Error(JSON.stringify(result.error));
}

function problem(result: ApiResult<unknown>): ApiProblem {
  if (result.ok) throw new Error("The call should have failed.");
  return result.error;
}

async function all<Item>(walk: Walk<Item>): Promise<Item[]> {
  return (await Array.fromAsync(walk)).map(value);
}

/** Not node:assert, whose types a bare project lacks. */
function same(actual: unknown, expected: unknown) {
  const [got, wanted] = [JSON.stringify(actual), JSON.stringify(expected)];
  if (got !== wanted) throw new Error(`Expected ${wanted}, got ${got}`);
}
