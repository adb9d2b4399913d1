import assert from "node:assert/strict";
import { type Api, expectStatus, type Json } from "../../support/api.ts";
import { handIn } from "../../support/mail.ts";
import type { Release } from "./release.ts";

// What must hold of a release's desk, whether it was upgraded in place or restored from a backup.

export async function assertImportAddsNothing(api: Api, release: Release) {
  for (const { file, query, rows } of release.imports) {
    const report = expectStatus(await api.upload(release.bytes(file), query), 200);
    const { imported, skipped, invalid } = report;
    assert.deepEqual(
      { file, imported, skipped, invalid },
      { file, imported: 0, skipped: rows, invalid: 0 },
    );
  }
  await assertNoNewEvents(api, release);
}

export async function assertNoNewEvents(api: Api, { lastSequence }: Release) {
  assert.deepEqual((await api.read(`/events?after=${lastSequence}`)).items, []);
}

/** The recording erased its newest ticket, so only the stored counter knows the next number. */
export async function assertCountsOn(api: Api, { lastNumber, lastSequence }: Release) {
  const { id, number } = await api.ticket();
  assert.equal(number, lastNumber + 1);
  const [created] = (await api.read(`/tickets/${id}/audit-events`)).items;
  assert.equal(created.sequence, lastSequence + 1);
}

export async function assertKnowsOldMail(api: Api, { mail }: Release) {
  for (const { raw, ...expected } of mail?.later ?? []) {
    const { outcome, ticketId } = await handIn(api, raw);
    assert.deepEqual({ raw, outcome, ticketId }, { raw, ...expected });
  }
}

/** A restore sends nothing, so it marks a queued reply as failed, in words of its own. */
export function asRestored(value: Json): Json {
  return JSON.parse(
    JSON.stringify(value),
    (name, part) => name === "delivery" && part?.state === "Queued" ? { state: "Failed" } : part,
  );
}
