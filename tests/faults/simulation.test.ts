import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { HOUR, MINUTE } from "../../src/domain/instant.ts";
import { addPolicy, breaches } from "../slas/support.ts";
import { type Api, atOnce, type Json, pluck, type Reply } from "../support/api.ts";
import { openDesk } from "../support/desk.ts";
import { ANA, mailOf } from "../support/mail.ts";
import { asRequester } from "../support/people.ts";
import { standInDatabase } from "../support/remote-databases.ts";
import { inspect } from "./inspect.ts";
import { unreliableDesks } from "./unreliable-desks.ts";

// A seed fixes the chances, but not the order in which the clients meet them. SEEDS=300 runs more.
const SEEDS = Number(Deno.env.get("SEEDS") ?? 3);
const [CLIENTS, STEPS] = [4, 25];

type Desks = ReturnType<typeof unreliableDesks>;

function seeded(seed: number) {
  let count = 0;
  return () => createHash("sha256").update(`${seed} ${count++}`).digest().readUInt32BE() / 2 ** 32;
}

async function setUp(desk: Api) {
  const agent = await desk.create("/agents", { name: "Noor", email: "noor@acme.example" });
  await addPolicy(desk, { firstReplyMinutes: 30, nextReplyMinutes: 20, resolutionMinutes: 90 });
  const note = (name: string) => ({
    comment: { content: `roller secret ${name}`, internal: true },
  });
  await desk.create("/rules", {
    name: "Greet",
    when: "Created",
    then: { ...note("greeting"), agentId: agent.id },
  });
  await desk.create("/rules", { name: "Late", when: "SlaBreached", then: { addTags: ["late"] } });
  await desk.create("/rules", {
    name: "Idle",
    when: "Idle",
    idleMinutes: 45,
    if: { statuses: ["Waiting"] },
    then: { ...note("idle"), status: "Resolved" },
  });
  return (await desk.create("/keys", { name: "Sam", role: "admin" })).secret as string;
}

/** Gives how often each word must now be in the desk, and which must have been mailed. */
async function storm(desks: Desks, secret: string, random: () => number) {
  const pick = <Item>(items: readonly Item[]) => items[Math.floor(random() * items.length)]!;
  const [ids, threads, expected, replies, merges] = [
    [] as string[],
    [] as string[],
    new Map<string, number>(),
    [] as string[],
    new Map<string, string>(),
  ];

  /** As a careful client does: the same request to any instance, until one is sure. */
  async function persist(send: (api: Api) => Promise<Reply>) {
    while (true) {
      const reply = await send(desks.any().as(secret));
      assert.ok(reply.status < 500 || reply.status === 503, JSON.stringify(reply.body));
      if (reply.status !== 503 && reply.body.code !== "persistence.conflict") return reply;
    }
  }

  async function step(word: string) {
    const post = (path: string, body: object) =>
      persist((api) => api.post(path, body, { "Idempotency-Key": word }));
    const mail = (headers: Record<string, string>, text: string) => {
      const body = mailOf({ "Message-ID": `<${word}@example.com>`, ...headers }, text);
      return persist((api) =>
        api.request("/api/v1/mail/mime", {
          method: "POST",
          body,
          headers: { "Content-Type": "message/rfc822" },
        })
      );
    };
    const recent = () => pick(ids.slice(-6));
    const does = ids.length < 3 ? "create" : pick([
      "create",
      "mail",
      "answer",
      "reply",
      "reply",
      "note",
      "bulk",
      "merge",
      "jobs",
      "jobs",
      "wait",
      "restart",
    ]);

    if (does === "create") {
      ids.push(
        (await post("/tickets", { title: "Printer", description: word, requester: { email: ANA } }))
          .body.id,
      );
      expected.set(word, 1);
    } else if (does === "mail" || (does === "answer" && threads.length === 0)) {
      ids.push((await mail({}, word)).body.ticketId);
      threads.push(`<${word}@example.com>`);
      expected.set(word, 1);
    } else if (does === "answer") {
      await mail({ "In-Reply-To": pick(threads) }, `roller ${word}`);
      expected.set(word, 1);
    } else if (does === "reply" || does === "note") {
      const comment = {
        content: `roller ${does === "note" ? "secret " : ""}${word}`,
        internal: does === "note",
      };
      const { status } = await post(`/tickets/${recent()}/actions`, {
        comment,
        status: pick([undefined, "Waiting", "Resolved"]),
      });
      expected.set(word, Number(status === 200));
      if (status === 200 && does === "reply") replies.push(word);
    } else if (does === "bulk") {
      const actions = {
        comment: { content: `roller ${word} #{{ticket.number}}` },
        priority: pick(["Medium", "High"]),
      };
      const { results } =
        (await post("/tickets/bulk", { ticketIds: [recent(), recent(), recent()], actions })).body;
      expected.set(word, pluck(results, "ok").filter(Boolean).length);
    } else if (does === "merge") {
      const [from, intoId] = [recent(), recent()];
      if ((await post(`/tickets/${from}/merge`, { intoId })).status === 200) {
        merges.set(from, intoId);
      }
    } else if (does === "jobs") await desks.any().jobs.runAll().catch(() => {});
    else if (does === "wait") desks.advance(20 * MINUTE);
    else desks.restart();
  }

  await atOnce(CLIENTS, async (client) => {
    for (let count = 0; count < STEPS; count++) await step(`w${client}x${count}z`);
  });
  return { expected, replies, merges };
}

async function settle(desks: Desks) {
  await desks.calm();
  for (let round = 0; round < 6; round++) {
    desks.advance(2 * HOUR);
    await atOnce(2, () => desks.any().jobs.runAll());
  }
}

for (let seed = 1; seed <= SEEDS; seed++) {
  Deno.test(`three instances lose and double nothing while calls fail, hang and lose their reply [seed ${seed}]`, async () => {
    await using remote = standInDatabase();
    const desk = openDesk(await remote.connect());
    const [secret, random] = [await setUp(desk), seeded(seed)];
    const desks = unreliableDesks(remote.address, random);
    const { expected, replies, merges } = await storm(desks, secret, random);
    await settle(desks);
    assert.ok(
      desks.met.failed * desks.met.hung * desks.met.lost > 0 && replies.length > 0,
      JSON.stringify(desks.met),
    );

    const tickets: Json[] = await Promise.all(
      [...inspect(remote.path).keys()].map((id) => desk.read(`/tickets/${id}`)),
    );
    const texts = tickets.flatMap((
      { description, comments },
    ) => [description, ...pluck(comments, "content")]);
    for (const [word, count] of expected) {
      assert.equal(texts.filter((text) => text.includes(word)).length, count, word);
      assert.equal((await desk.read(`/tickets?search=${word}`)).totalCount, count, word);
    }
    for (const { id, mergedIntoId, comments } of tickets) {
      assert.equal(mergedIntoId, merges.get(id) ?? null);
      assert.equal(
        pluck(comments, "author").filter((author) => author === "Rule: Greet").length,
        1,
      );
    }
    const told = (await breaches(desk)).map(({ ticketId, payload }) =>
      `${ticketId} ${payload.clock} ${payload.clock === "nextReply" && payload.dueAt}`
    );
    assert.equal(new Set(told).size, told.length);

    const toAna = desks.sent.filter(({ recipients }) => recipients.includes(ANA)).map((
      { letter },
    ) => letter);
    for (
      const { content, delivery } of tickets.flatMap(({ comments }) => comments).filter((
        { internal, fromRequester },
      ) => !internal && !fromRequester)
    ) {
      assert.deepEqual([delivery.state, toAna.some(({ text }) => text.includes(content))], [
        "Sent",
        true,
      ], content);
    }
    const ana = await asRequester(desk, ANA);
    const seen = await Promise.all(tickets.map(({ number }) => ana.read(`/requests/${number}`)));
    assert.doesNotMatch(JSON.stringify([toAna, seen]), /secret/);
  });
}
