import assert from "node:assert/strict";
import { type Json, pluck } from "../support/api.ts";
import { assertKnowsOldMail } from "./support/checks.ts";
import { type Release, ticketsOf } from "./support/release.ts";
import { testEachUpgrade } from "./support/upgrade.ts";

// What a release began must be finished by the next, once.

const CLOCKS = ["firstReply", "nextReply", "resolution"];
const hasMail = ({ mail }: Release) => mail !== undefined;

testEachUpgrade(
  "old mail is known again, and answers to it find their ticket",
  ({ desk, release }) => assertKnowsOldMail(desk, release),
  hasMail,
);

testEachUpgrade(
  "requesters get the mail that was queued, and no other",
  async ({ desk, release, runJobs }) => {
    const staff = pluck((await desk.read("/agents")).items, "email");
    const sent = pluck(await runJobs(), "letter").filter(({ to }) =>
      !to.some((each: string) => staff.includes(each))
    );
    assert.deepEqual(pluck(sent, "messageId").sort(), release.mail!.queued.toSorted());
  },
  hasMail,
);

testEachUpgrade("only the clocks that were running are breached later", async (upgrade) => {
  const { desk, release, runJobs } = upgrade;
  const running = ticketsOf(release).flatMap(({ id, sla }) =>
    CLOCKS.filter((clock) => sla?.[clock]?.state === "Running")
      .map((clock) => `${id} ${clock} ${sla[clock].dueAt}`)
  );
  desk.advance(20 * 24 * 3_600_000);
  await runJobs();

  const { items } = await desk.read(`/events?after=${release.lastSequence}&pageSize=200`);
  const breached = items.filter(({ eventType }: Json) => eventType === "ticket.sla_breached")
    .map(({ ticketId, payload }: Json) => `${ticketId} ${payload.clock} ${payload.dueAt}`);
  assert.deepEqual(breached.sort(), running.sort());
});
