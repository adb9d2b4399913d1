import assert from "node:assert/strict";
import { ADMIN_KEY, type Api, type Json } from "../../support/api.ts";

export interface Question {
  /** The method and the path, such as `GET /me`. */
  request: string;
  /** The name of the caller's key. Without one, the admin calls. */
  as?: string;
  idempotencyKey?: string;
  body?: Json;
}

export interface Exchange extends Question {
  answer: { status: number; headers: Record<string, string>; body: Json };
}

const HEADERS = ["Content-Type", "ETag", "Location", "Idempotent-Replayed"];

/** Gives the whole reply, and as `answer` the part of it that a program may rely on. */
export async function ask(api: Api, keys: Record<string, string>, question: Question) {
  const { request, as, idempotencyKey, body } = question;
  const [method, path] = request.split(" ");
  const reply = await api.as(as ? keys[as]! : ADMIN_KEY)
    .send(method!, path!, body, idempotencyKey ? { "Idempotency-Key": idempotencyKey } : {});

  // A problem's wording may improve. A cursor is opaque: later requests show that old ones work.
  const { traceId: _traceId, detail: _detail, ...promised } = reply.body;
  if (promised.nextCursor) promised.nextCursor = "(some cursor)";
  const headers = HEADERS.filter((name) => reply.headers.has(name))
    .map((name) => [name, reply.headers.get(name)]);
  return {
    reply,
    answer: { status: reply.status, headers: Object.fromEntries(headers), body: promised },
  };
}

export async function assertSameAnswers(
  api: Api,
  keys: Record<string, string>,
  exchanges: Exchange[],
) {
  assert.ok(exchanges.length > 0);
  for (const exchange of exchanges) {
    const { answer } = await ask(api, keys, exchange);
    assertContained(exchange.answer, answer, `${exchange.request} as ${exchange.as ?? "admin"}`);
  }
}

/** An object may have gained members. All else must be equal, also a list's length and order. */
export function assertContained(old: Json, today: Json, what: string) {
  const kept = withoutAdditions(old, today);
  try {
    assert.deepEqual(kept, old);
  } catch (error) {
    assert.fail(`${what}: ${(error as Error).message}`);
  }
}

function withoutAdditions(old: Json, today: Json): Json {
  if (!old || !today || typeof old !== "object" || typeof today !== "object") return today;
  if (Array.isArray(today)) return today.map((item, index) => withoutAdditions(old[index], item));
  return Object.fromEntries(
    Object.keys(old).map((name) => [name, withoutAdditions(old[name], today[name])]),
  );
}
