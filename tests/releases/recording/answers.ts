import assert from "node:assert/strict";
import { type Api, type Json, pluck } from "../../support/api.ts";
import { ask, type Exchange, type Question } from "../support/exchange.ts";
import { REPORTS, SEARCHES } from "./searches.ts";

type Keys = Record<string, string>;

const COLLECTIONS = Object.entries(
  { agents: 4, keys: 6, webhooks: 1, macros: 1, views: 1, rules: 4, "sla-policies": 2 },
);
const idOf = ({ id }: Json) => ({ id });
const sequenceOf = ({ sequence }: Json) => ({ sequence });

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
  async function walk(path: string, keep = (item: Json) => item, as?: string) {
    const items: Json[] = [];
    for (let cursor = ""; cursor !== null;) {
      const page = await get(
        cursor ? `${path.replace(/\bpage=\d+&/, "")}&cursor=${cursor}` : path,
        as,
      );
      exchanges.at(-1)!.answer.body.items = page.items.map(keep);
      items.push(...page.items);
      cursor = page.nextCursor;
    }
    return items;
  }

  // One page in full shows what a listing holds. Each ticket follows by itself.
  await get("/tickets?tags=gold,printer");
  const tickets = await walk("/tickets?pageSize=200", idOf);
  for (const { id, commentCount } of tickets) {
    const ticket = await get(`/tickets/${id}`);
    for (const file of pluck([ticket, ...ticket.comments], "attachments").flat()) {
      for (const part of ["", "/content"]) await get(`/attachments/${file.id}${part}`);
    }
    // The feed, below, has each event in full.
    await walk(`/tickets/${id}/audit-events?pageSize=8`, sequenceOf);
    if (commentCount === 0) continue;
    const [comment] = await walk(`/tickets/${id}/comments?pageSize=2`, idOf);
    await get(`/tickets/${id}/comments/${comment.id}`);
  }
  const busiest = tickets.toSorted((a, b) => b.commentCount - a.commentCount)[0];
  await get(`/tickets/${busiest.id}/comments`);
  await walk(`/tickets/${busiest.id}/audit-events?sortDirection=Desc&pageSize=4`, sequenceOf);
  for (const part of ["", "/comments", "/audit-events"]) await get(`/tickets/${erasedId}${part}`);

  const assigneeId = pluck(tickets, "assigneeId").find(Boolean);
  for (const query of [...SEARCHES, `assigneeId=${assigneeId}`]) {
    await walk(`/tickets?${query}`, ({ number }) => ({ number }));
  }
  for (const [name, pageSize] of COLLECTIONS) {
    for (const { id } of await walk(`/${name}?pageSize=${pageSize}`)) await get(`/${name}/${id}`);
  }
  for (const query of REPORTS) await get(`/reports?${query}`);

  const outbox = await walk("/mail/outbox?pageSize=15");
  await walk(`/mail/outbox?state=Sent&ticketId=${outbox.at(-1).ticketId}`, idOf);
  const oneOfEachPurpose = new Map(outbox.map(({ purpose, id }) => [purpose, id]));
  for (const id of oneOfEachPurpose.values()) await get(`/mail/outbox/${id}/letter`);
  for (const path of ["/mail/status", "/desk"]) await get(path);

  for (const session of ["ada", "bo"]) {
    for (const { number } of await walk("/requests?pageSize=2", undefined, session)) {
      await get(`/requests/${number}`, session);
    }
  }
  // Ada's, which Bo must not come to see.
  await get("/requests/1", "bo");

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

/** The Message-IDs of the mail that is still to be sent to requesters. */
export async function recordQueue(api: Api): Promise<string[]> {
  const { items } = await api.read("/mail/outbox?state=Queued&pageSize=200");
  const letters = items.filter(({ purpose }: Json) => /^(Comment|Acknowledgement)$/.test(purpose))
    .map(({ id }: Json) => api.read(`/mail/outbox/${id}/letter`));
  assert.ok(letters.length > 0);
  return pluck(await Promise.all(letters), "messageId");
}
