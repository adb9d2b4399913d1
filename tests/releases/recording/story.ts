import { expectStatus, type Json } from "../../support/api.ts";
import type { Desk } from "../../support/desk.ts";
import type { MailDesk } from "../../support/mail.ts";
import { runClocksAndRules } from "./clocks.ts";
import { IMPORT_FILES } from "./import-files.ts";
import { exchangeMail } from "./mail.ts";
import { keyedPosts, useIdempotencyKeys } from "./retries.ts";

const MINUTE = 60_000;
const DAY = 24 * 60 * MINUTE;
/** Nothing can listen on port 0, and a desk without WEBHOOK_ALLOW_PRIVATE does not even try. */
const NOWHERE = "http://127.0.0.1:0/hook";

/** Gives a desk some of everything that it can store. A new kind of record gets its lines here. */
export async function fillDesk(desk: MailDesk) {
  const noor = await desk.create("/agents", { name: "Noor Hadad", email: "noor@example.com" });
  const olga = await desk.create("/agents", { name: "Ольга Смирнова" });
  const keys = await issueKeys(desk, noor, olga);
  await workOnTickets(desk, keys, noor, olga);
  expectStatus(await desk.patch(`/agents/${noor.id}`, { name: "Noor Haddad" }), 200);
  expectStatus(await desk.patch(`/agents/${olga.id}`, { active: false }), 200);

  const imports = [];
  for (const { file, query, bytes } of IMPORT_FILES) {
    desk.advance(MINUTE);
    imports.push({
      file,
      query,
      rows: expectStatus(await desk.upload(bytes, query), 200).imported,
    });
  }

  const laterMail = await exchangeMail(desk, keys["mail provider"]!, noor);
  await runClocksAndRules(desk);

  // No job runs from here on, so all that follows is the webhooks' backlog.
  const { post, retries } = keyedPosts(desk, keys);
  const eventTypes = ["ticket.comment_added", "ticket.deleted"];
  const webhooks = [
    await post("/webhooks", { url: NOWHERE }),
    await post("/webhooks", { url: NOWHERE, eventTypes }),
  ];
  expectStatus(await desk.patch(`/webhooks/${webhooks[1].id}`, { paused: true }), 200);
  await useIdempotencyKeys(post, keys, noor);

  const erased = await desk.ticket({ title: "Forget me", description: "Confidential." });
  await desk.create(`/tickets/${erased.id}/comments`, { content: "Confidential too." });
  expectStatus(await desk.delete(`/tickets/${erased.id}`), 204);
  desk.advance(MINUTE);
  return { keys, webhooks, imports, retries, erased, laterMail };
}

async function issueKeys(desk: Desk, noor: Json, olga: Json) {
  const keys: Record<string, string> = {};
  for (
    const fields of [
      { name: "web form", role: "intake" },
      { name: "wallboard", role: "reader", expiresAt: "2099-01-01T00:00:00Z" },
      { name: "mail provider", role: "mailer" },
      { name: "second admin", role: "admin" },
      { name: "noor", role: "agent", agentId: noor.id },
      { name: "inactive agent", role: "agent", agentId: olga.id },
      { name: "expired", role: "reader", expiresAt: "2026-06-02T00:00:00Z" },
      { name: "revoked", role: "admin" },
    ]
  ) {
    const { id, secret } = await desk.create("/keys", fields);
    keys[fields.name] = secret;
    if (fields.name === "revoked") expectStatus(await desk.delete(`/keys/${id}`), 204);
  }
  return keys;
}

async function workOnTickets(desk: Desk, keys: Record<string, string>, noor: Json, olga: Json) {
  async function ticket(fields: object, agent: Json, ...statuses: string[]) {
    desk.advance(MINUTE);
    const { id } = await desk.ticket(fields);
    if (agent) expectStatus(await desk.post(`/tickets/${id}/assign`, { agentId: agent.id }), 200);
    await desk.move(id, ...statuses);
    return `/tickets/${id}`;
  }
  const ada = { name: "Ada Okafor", email: "Ada@Example.com" };
  const printer = await ticket(
    {
      priority: "High",
      tags: ["Printer", "floor 3"],
      requester: ada,
      dueAt: "2026-06-03T09:00:00Z",
    },
    noor,
    "Triaged",
    "InProgress",
  );
  await ticket(
    {
      title: "Ёлка не горит",
      description: "Ο εκτυπωτής κόλλησε.",
      priority: "Low",
      tags: ["офис"],
    },
    olga,
    "Triaged",
    "Resolved",
    "Closed",
  );
  await ticket(
    {
      title: "東京の会議室",
      description: "프린터 고장 เครื่องพิมพ์เสีย 🖨️",
      requester: { name: "山田 花子" },
    },
    olga,
    "Triaged",
    "Waiting",
  );
  await ticket(
    { title: "الطابِعة لا تعمل", description: "מַדְפֶּסֶת, أحمد, co\u00adoperate", externalId: "CRM-7" },
    null,
    "Triaged",
  );

  desk.advance(9 * DAY);
  await ticket(
    {
      title: "=Élodie's café",
      description: 'VPN to 10.0.0.1:\r\n\t"down"; ',
      priority: "Critical",
    },
    noor,
    "Triaged",
    "Resolved",
  );
  for (
    const [api, comment] of [
      [desk.as(keys.noor!), { content: "We have ordered a roller." }],
      [desk, { content: "Гарантия has lapsed.", internal: true }],
      [desk, { content: "Thanks!\n\nAda", author: "Ada Okafor" }],
    ] as const
  ) {
    desk.advance(MINUTE);
    await api.create(`${printer}/comments`, comment);
  }
  expectStatus(await desk.patch(printer, { title: "Printer jams daily", tags: ["printer"] }), 200);
}
