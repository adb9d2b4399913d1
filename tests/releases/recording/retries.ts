import assert from "node:assert/strict";
import type { Json } from "../../support/api.ts";
import type { Desk } from "../../support/desk.ts";
import { ask, type Question } from "../support/exchange.ts";

type Keys = Record<string, string>;
export type Post = ReturnType<typeof keyedPosts>["post"];

/** `post` writes under a new idempotency key, and notes the request in `retries`. */
export function keyedPosts(desk: Desk, keys: Keys) {
  const retries: Question[] = [];
  async function post(path: string, body?: object | string, as?: string) {
    desk.advance(60_000);
    const question = { request: `POST ${path}`, as, idempotencyKey: `key-${retries.length}`, body };
    const { reply } = await ask(desk, keys, question);
    assert.ok(reply.status < 300, `${path}: ${JSON.stringify(reply.body)}`);
    retries.push(question);
    return reply.body;
  }
  return { post, retries };
}

/** Each POST with its smallest body, where the defaults count, and with its fullest. */
export async function useIdempotencyKeys(post: Post, keys: Keys, noor: Json) {
  await postTickets(post, noor);
  await postActions(post, noor);
  await postRequests(post, keys);
  await postRecords(post, noor);
}

async function postTickets(post: Post, noor: Json) {
  const least = { title: "Mouse is lost", description: "Since lunch." };
  const { id } = await post("/tickets", least);
  await post("/tickets", { ...least, requester: { email: "sam@example.com" } }, "web form");
  const screen = await post("/tickets", {
    title: " Écran  noir ",
    description: "Rien ne s'affiche.",
    priority: "high",
    dueAt: "2026-07-01T18:00:00+02:00",
    tags: ["Écran", "écran", "a,b"],
    requester: { name: "Élodie", email: "elodie@example.com" },
    externalId: "MON-1",
    cc: ["Luc@example.com"],
    attachmentIds: await upload(post, "écran.log", "noor"),
  }, "noor");
  await post(`/tickets/${id}/status`, { newStatus: "triaged" }, "noor");
  await post(`/tickets/${id}/assign`, { agentId: noor.id });
  await post(`/tickets/${id}/assign`, { assigneeName: "Kim Lee" });
  await post(`/tickets/${id}/assign`, { agentId: null });
  await post(`/tickets/${id}/comments`, { content: "Look under the desk." }, "noor");
  await post(`/tickets/${id}/comments`, { content: "三回目", author: "Kim Lee", internal: true });
  await post(`/tickets/${screen.id}/comments`, {
    content: "Toujours rien.",
    fromRequester: true,
    attachmentIds: await upload(post, "encore.log"),
  });
  await upload(post, "unclaimed.log");
}

async function postActions(post: Post, noor: Json) {
  const requester = { name: "Bo", email: "bo@example.com" };
  const open = async (title: string, description: string) =>
    (await post("/tickets", { title, description, requester, tags: ["login", "new"] })).id;
  const kept = await open("Cannot log in", "My password is hunter2.");
  const twin = await open("Still cannot log in", "Hello?");

  await post(`/tickets/${kept}/redact`, { text: "Hunter2" });
  await post(`/tickets/${twin}/actions`, { priority: "low" });
  await post(`/tickets/${twin}/merge`, { intoId: kept });
  // No job runs from here on, so this reply stays in the outbox. It resolves the ticket,
  // since a restore would make an open one await a reply again.
  await post(`/tickets/${kept}/actions`, {
    comment: {
      content: "Follow these steps.",
      internal: false,
      attachmentIds: await upload(post, "steps.txt", "noor"),
    },
    status: "Resolved",
    agentId: noor.id,
    priority: "High",
    addTags: ["Password"],
    removeTags: ["new"],
    spam: false,
  }, "noor");
  // The merged one is Closed, so the kept results hold a failure too.
  await post("/tickets/bulk", {
    ticketIds: [kept, twin],
    actions: { priority: "Low", comment: { content: "See #{{ticket.number}}", internal: true } },
  });
}

async function postRequests(post: Post, keys: Keys) {
  keys.ada = (await post("/sessions", { email: "ada@example.com", name: "Ada Okafor" })).secret;
  keys.bo = (await post("/sessions", { email: "BO@example.com" })).secret;
  const fields = { title: "My order is late", description: "It was due on Monday." };
  const solved = await post("/requests", fields, "bo");
  await post(`/requests/${solved.number}/messages`, { content: "It has come." }, "bo");
  await post(`/requests/${solved.number}/resolve`, undefined, "bo");

  const attachmentIds = await upload(post, "order.txt", "ada");
  const { number } = await post("/requests", { ...fields, attachmentIds }, "ada");
  await post(`/requests/${number}/messages`, {
    content: "Here is the receipt.",
    attachmentIds: await upload(post, "receipt.txt", "ada"),
  }, "ada");
}

async function postRecords(post: Post, noor: Json) {
  await post("/agents", { name: "Ines" });
  await post("/agents", { name: "Tom", email: "tom@example.com", role: "admin", notify: false });
  await post("/keys", { name: "script", role: "reader" });
  const expiresAt = "2099-01-01T00:00:00Z";
  await post("/keys", { name: "laptop", role: "agent", agentId: noor.id, expiresAt });

  const actions = {
    comment: { content: "Done, {{requester.name}}. {{agent.name}}", internal: false },
    status: "Resolved",
    agentId: noor.id,
    priority: "Low",
    addTags: ["Done"],
    removeTags: ["new"],
    spam: false,
  };
  await post("/macros", { name: "Let go", actions: { agentId: null } }, "noor");
  await post("/macros", { name: "Done", actions });
  await post("/views", { name: "All", query: {} }, "noor");
  await post("/views", {
    name: "Printers",
    query: { search: "printer", statuses: ["New"], spam: false, sortField: "Number", pageSize: 5 },
  });

  // No rule here may add an event to a ticket that a test or a program has just opened.
  const conditions = {
    words: ["out of toner"],
    requesters: ["@example.org"],
    recipients: ["sales@acme.example"],
    channels: ["Email"],
    statuses: ["New"],
    priorities: ["Low"],
    tags: ["toner"],
    unassigned: true,
  };
  await post("/rules", { name: "Late", when: "SlaBreached", then: { addTags: ["late"] } });
  await post("/rules", {
    name: "Give up",
    when: "Idle",
    idleMinutes: 4320,
    if: conditions,
    then: actions,
    position: 1,
    active: false,
  });
  await post("/sla-policies", { name: "Rest", targets: { Critical: { firstReplyMinutes: 30 } } });
  await post("/sla-policies", {
    name: "Toner",
    if: conditions,
    targets: { Low: { firstReplyMinutes: 60, nextReplyMinutes: 90, resolutionMinutes: 600 } },
    calendar: { timeZone: "Asia/Tokyo", hours: { sat: [["00:00", "24:00"]] }, holidays: [] },
    position: 1,
  });
}

async function upload(post: Post, filename: string, as?: string) {
  const path = `/attachments?${new URLSearchParams({ filename })}`;
  return [(await post(path, `This is ${filename}.\n`, as)).id];
}
