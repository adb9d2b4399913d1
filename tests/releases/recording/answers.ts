import assert from "node:assert/strict";
import { type Api, type Json, pluck } from "../../support/api.ts";
import { ask, type Exchange, type Question } from "../support/exchange.ts";
import { SEARCHES } from "./searches.ts";

type Keys = Record<string, string>;

export async function recordAnswers(api: Api, keys: Keys, erasedId: string) {
  const exchanges: Exchange[] = [];

  async function get(path: string, as?: string) {
    const question = { request: `GET ${path}`, as };
    const { reply, answer } = await ask(api, keys, question);
    assert.notEqual(reply.status, 400, JSON.stringify(reply.body));
    exchanges.push({ ...question, answer });
    return reply.body;
  }

  /** Records every page, and so a request with each cursor. `keep` shortens the items. */
  async function walk(path: string, keep = (item: Json) => item) {
    const items: Json[] = [];
    for (let cursor = ""; cursor !== null;) {
      const page = await get(cursor ? `${path.replace(/\bpage=\d+&/, "")}&cursor=${cursor}` : path);
      exchanges.at(-1)!.answer.body.items = page.items.map(keep);
      items.push(...page.items);
      cursor = page.nextCursor;
    }
    return items;
  }

  const tickets = await walk("/tickets?pageSize=200");
  for (const { id, commentCount } of tickets) {
    await get(`/tickets/${id}`);
    // The feed, below, has each event in full.
    await walk(`/tickets/${id}/audit-events?pageSize=5`, ({ sequence }) => ({ sequence }));
    if (commentCount === 0) continue;
    const [comment] = await walk(`/tickets/${id}/comments?pageSize=2`);
    await get(`/tickets/${id}/comments/${comment.id}`);
  }
  for (const part of ["", "/comments", "/audit-events"]) await get(`/tickets/${erasedId}${part}`);

  const assigneeId = pluck(tickets, "assigneeId").find(Boolean);
  for (const query of [...SEARCHES, `assigneeId=${assigneeId}`]) {
    await walk(`/tickets?${query}`, ({ number }) => ({ number }));
  }
  for (const [path, pageSize] of [["/agents", 2], ["/keys", 4], ["/webhooks", 1]]) {
    for (const { id } of await walk(`${path}?pageSize=${pageSize}`)) await get(`${path}/${id}`);
  }
  for (let feed = { lastSequence: 0, hasMore: true }; feed.hasMore;) {
    feed = await get(`/events?after=${feed.lastSequence}`);
  }
  await get("/dashboard/summary");
  await get("/me");
  for (const name of Object.keys(keys)) {
    for (const path of ["/me", "/dashboard/summary"]) await get(path, name);
  }
  return exchanges;
}

/** What the release itself answers to each repeat. */
export async function recordRetries(api: Api, keys: Keys, questions: Question[]) {
  const exchanges: Exchange[] = [];
  for (const question of questions) {
    const { answer } = await ask(api, keys, question);
    assert.equal(answer.headers["Idempotent-Replayed"], "true");
    exchanges.push({ ...question, answer });
  }
  return exchanges;
}

export async function recordBacklog(api: Api, { id, secret }: Json) {
  const { paused, lastSequence, eventTypes } = await api.read(`/webhooks/${id}`);
  const { items } = await api.read(`/events?after=${lastSequence}&pageSize=200`);
  const backlog = items.filter(({ eventType }: Json) => eventTypes?.includes(eventType) ?? true);
  assert.ok(backlog.length > 0);
  return { id, secret, paused, backlog };
}
