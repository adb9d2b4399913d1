// Calls every method that the 0.2.0 client gained. It stands for a user's program, so it never
// changes.
import type { Client } from "edgedesk/client";
import { all, codeOf, same, value } from "./expect.ts";

export async function drive(client: Client, _url: string, clientFor: (apiKey: string) => Client) {
  same(value(await client.desk()).mailOut, "On");
  same(value(await client.metrics()).includes("# TYPE "), true);
  await useMail(client);
  await useRequests(client, clientFor);
  await useActions(client);
  await useViews(client);
  await useRulesAndSlas(client);
}

async function useMail({ mail, tickets, comments, attachments }: Client) {
  same(value(await mail.status()).out, "On");
  const raw = new Blob(["From: eve@example.com\r\nSubject: By mail\r\n\r\nHello.\r\n"]);
  const { outcome, ticketId } = value(await mail.receive(raw));
  same([outcome, value(await mail.receive(raw)).outcome], ["Opened", "Duplicate"]);
  same(value(await tickets.get(ticketId!)).channel, "Email");

  const { id } = value(await attachments.upload(new Blob(["Step 1"]), "steps.txt"));
  const reply = value(await comments.add(ticketId!, { content: "See this.", attachmentIds: [id] }));
  same(reply.attachments, [value(await attachments.get(id))]);
  same(await value(await attachments.download(id)).text(), "Step 1");

  const { items } = value(await mail.outbox({ ticketId: ticketId! }));
  const letter = value(await mail.letter(items.find((each) => each.commentId === reply.id)!.id));
  same([letter.to, letter.text.includes("See this.")], [["eve@example.com"], true]);
  value(await attachments.delete(id));
  same(codeOf(await attachments.get(id)), "attachment.not_found");
}

async function useRequests({ sessions }: Client, clientFor: (apiKey: string) => Client) {
  const { secret } = value(await sessions.create({ email: "una@example.com", name: "Una" }));
  const { requests } = clientFor(secret);
  const { number } = value(await requests.create({ title: "Late", description: "Very." }));
  same(value(await requests.addMessage(number, { content: "Here." })).messages[0].author, "Una");
  same(value(await requests.get(number)).state, "Open");
  same(value(await requests.resolve(number)).state, "Solved");
  same(value(await requests.list()).items.map((each) => each.number), [number]);
  same((await all(requests.walk({ pageSize: 1 }))).length, 1);
  same(codeOf(await requests.get(1)), "request.not_found");
}

async function useActions({ tickets, macros, report }: Client) {
  const fields = { title: "Quokka", description: "The code is 4711." };
  const kept = value(await tickets.create(fields));
  const twin = value(await tickets.create(fields));
  same(value(await tickets.redact(kept, "4711")).description, "The code is [redacted].");
  const acted = value(await tickets.act(twin, { addTags: ["quokka"], status: "InProgress" }));
  same(value(await tickets.merge(acted, kept.id)).tags, ["quokka"]);
  same(codeOf(await tickets.merge(kept.id, kept.id)), "ticket.merge.refused");
  const found = value(await tickets.list({ search: "quokka code", merged: true })).items;
  same(found.map((each) => [each.mergedIntoId, typeof each.excerpt]), [[kept.id, "string"]]);

  const { id } = value(await macros.create({ name: "Old client", actions: { priority: "Low" } }));
  value(await macros.update(id, { actions: { priority: "High", status: "Resolved" } }));
  const { actions } = value(await macros.get(id));
  const { results } = value(await tickets.bulk({ ticketIds: [kept.id, twin.id], actions }));
  same(results.map(({ ok }) => ok), [true, false]);
  same(await all(macros.walk({ pageSize: 1 })), value(await macros.list()).items);
  value(await macros.delete(id));
  same(codeOf(await macros.get(id)), "macro.not_found");

  const day = value(await tickets.get(kept.id)).resolvedAt!.slice(0, 10);
  const { rows } = value(await report({ from: day, to: day, groupBy: "Tag" }));
  same(rows.find(({ key }) => key === "quokka")?.resolved, 1);
}

async function useViews({ views }: Client) {
  const { id } = value(await views.create({ name: "Old client", query: {} }));
  value(await views.update(id, { query: { awaitingReply: true } }));
  same(value(await views.get(id)).query, { awaitingReply: true });
  same(await all(views.walk({ pageSize: 1 })), value(await views.list()).items);
  value(await views.delete(id));
  same(codeOf(await views.get(id)), "view.not_found");
}

async function useRulesAndSlas({ rules, slaPolicies, tickets }: Client) {
  const named = { name: "Old client", if: { words: ["wombat"] } };
  const rule = value(await rules.create({ ...named, when: "Created", then: { priority: "Low" } }));
  value(await rules.update(rule.id, { then: { priority: "High" } }));
  same(value(await rules.get(rule.id)).then.priority, "High");
  const targets = { High: { resolutionMinutes: 60 } };
  const policy = value(await slaPolicies.create({ ...named, targets }));
  value(await slaPolicies.update(policy.id, { position: 1 }));
  same(value(await slaPolicies.get(policy.id)).targets, targets);

  const { priority, sla } = value(await tickets.create({ title: "Wombat", description: "Here." }));
  same([priority, sla?.policyId, sla?.resolution?.state], ["High", policy.id, "Running"]);

  same(await all(rules.walk({ pageSize: 2 })), value(await rules.list()).items);
  same(await all(slaPolicies.walk({ pageSize: 2 })), value(await slaPolicies.list()).items);
  value(await rules.delete(rule.id));
  value(await slaPolicies.delete(policy.id));
  same(codeOf(await rules.get(rule.id)), "rule.not_found");
  same(codeOf(await slaPolicies.get(policy.id)), "sla_policy.not_found");
}
