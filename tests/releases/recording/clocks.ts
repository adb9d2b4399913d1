import assert from "node:assert/strict";
import { expectStatus } from "../../support/api.ts";
import type { MailDesk } from "../../support/mail.ts";

const HOUR = 3_600_000;

/** Leaves an SLA clock in each state, and a trace of each kind of rule. */
export async function runClocksAndRules(desk: MailDesk) {
  // The tag keeps all this away from the tickets that the tests and the programs open.
  const gold = { tags: ["gold"] };
  const day = [["09:00", "12:00"], ["13:00", "18:00"]];
  await desk.create("/sla-policies", {
    name: "Gold",
    if: gold,
    targets: {
      Medium: { firstReplyMinutes: 480, nextReplyMinutes: 600, resolutionMinutes: 1200 },
      High: { firstReplyMinutes: 15, resolutionMinutes: 900 },
    },
    calendar: {
      timeZone: "Europe/Berlin",
      hours: { mon: day, tue: day, wed: day, thu: day, fri: day },
      holidays: ["2026-06-12"],
    },
  });
  const remind = { comment: { content: "Still there, {{requester.name}}?" } };
  for (
    const rule of [
      { when: "Created", if: { ...gold, words: ["outage"] }, then: { priority: "High" } },
      { when: "RequesterReplied", if: gold, then: { addTags: ["answered"] } },
      { when: "SlaBreached", if: gold, then: { addTags: ["escalated"] } },
      { when: "Idle", idleMinutes: 60, if: { ...gold, statuses: ["Waiting"] }, then: remind },
    ]
  ) await desk.create("/rules", { name: `Gold: ${rule.when}`, ...rule });

  async function open(title: string, status?: string) {
    desk.advance(60_000);
    const requester = { name: "Gil", email: "gil@example.com" };
    const { id } = await desk.ticket({ title, description: "Please help.", requester, ...gold });
    if (!status) return id;
    desk.advance(5 * 60_000);
    const actions = { comment: { content: "We are on it." }, status };
    return expectStatus(await desk.post(`/tickets/${id}/actions`, actions), 200).id;
  }
  const breached = await open("Outage in Lagos");
  const paused = await open("Slow exports", "Waiting");
  const running = await open("Wrong totals", "InProgress");
  const met = await open("Lost badge", "Resolved");
  await desk.reply(running, "Any news?", { fromRequester: true });
  await desk.flush();
  desk.advance(2 * HOUR);
  await desk.flush();
  // This sends what the rules have just queued.
  await desk.flush();

  const read = (id: string) => desk.read(`/tickets/${id}`);
  assert.partialDeepStrictEqual(await Promise.all([breached, paused, running, met].map(read)), [
    { sla: { firstReply: { state: "Breached" } }, tags: ["escalated"] },
    { sla: { resolution: { state: "Paused" } }, comments: [{ channel: "Rule" }] },
    { sla: { nextReply: { state: "Running" } }, tags: ["answered"] },
    { sla: { resolution: { state: "Met" } } },
  ]);
}
