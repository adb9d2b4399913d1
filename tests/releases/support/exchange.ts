import assert from "node:assert/strict";
import { ADMIN_KEY, type Api, type Json } from "../../support/api.ts";

export interface Question {
  /** The method and the path, such as `GET /me`. */
  request: string;
  /** The name of the caller's key. Without one, the admin calls. */
  as?: string;
  idempotencyKey?: string;
  /** A text is sent as a file, and all else as JSON. */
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
  const caller = api.as(as ? keys[as]! : ADMIN_KEY);
  const sent: Record<string, string> = idempotencyKey ? { "Idempotency-Key": idempotencyKey } : {};
  const reply = typeof body === "string"
    ? await caller.request(`/api/v1${path}`, { method, body, headers: sent })
    : await caller.send(method!, path!, body, sent);

  const promised = typeof reply.body === "string" ? reply.body : promisedOf(reply.body);
  const headers = HEADERS.filter((name) => reply.headers.has(name))
    .map((name) => [name, reply.headers.get(name)]);
  return {
    reply,
    answer: { status: reply.status, headers: Object.fromEntries(headers), body: promised },
  };
}

/** A problem's wording may improve. A cursor is opaque: later requests show that old ones work. */
function promisedOf({ traceId: _traceId, detail: _detail, ...promised }: Json) {
  return promised.nextCursor ? { ...promised, nextCursor: "(some cursor)" } : promised;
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
