import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { gunzipSync } from "node:zlib";
import type { Json } from "../../support/api.ts";
import { ROOT } from "../../support/folders.ts";
import type { Exchange } from "./exchange.ts";

export const FOLDER = `${ROOT}/tests/releases`;

/** What a test must know of a recorded desk, and cannot ask it. */
export interface Manifest {
  /** The test clock when the answers were recorded. */
  now: string;
  /** The SHA-256 of each file of `migrations/`. */
  migrations: Record<string, string>;
  /** The secret of each API key and session, by its name. */
  keys: Record<string, string>;
  imports: { file: string; query: string; rows: number }[];
  webhooks: { id: string; secret: string; paused: boolean; backlog: Json[] }[];
  lastNumber: number;
  lastSequence: number;
  /** From 0.2.0: mails to hand in after an upgrade, and the Message-IDs queued for requesters. */
  mail?: { later: { raw: string; outcome: string; ticketId: string }[]; queued: string[] };
}

export type Release = ReturnType<typeof readRelease>;

export const byVersion = new Intl.Collator("en", { numeric: true }).compare;

/** The folders here that are named after a version, oldest first. */
export function versionsIn(folder: string) {
  return [...Deno.readDirSync(folder)].map(({ name }) => name)
    .filter((name) => /^\d+\.\d+\.\d+$/.test(name)).sort(byVersion);
}

export function allReleases() {
  const versions = versionsIn(FOLDER);
  assert.ok(versions.length > 0, "No release is recorded.");
  return versions.map(readRelease);
}

export function testEachRelease(name: string, test: (release: Release) => void | Promise<void>) {
  for (const release of allReleases()) {
    Deno.test(`${name} [${release.version}]`, () => test(release));
  }
}

/** Each ticket as the release showed it, by number. */
export function ticketsOf({ answers }: Release): Json[] {
  return answers.filter(({ request }) => /^GET \/tickets\/[\w-]+$/.test(request))
    .filter(({ answer }) => answer.status === 200)
    .map(({ answer }) => answer.body).sort((a, b) => a.number - b.number);
}

export function hashOfMigration(name: string) {
  return createHash("sha256").update(Deno.readFileSync(`${ROOT}/migrations/${name}`)).digest("hex");
}

function readRelease(version: string) {
  const path = `${FOLDER}/${version}`;
  const bytes = (name: string) => Deno.readFileSync(`${path}/${name}`);
  const json = (name: string) => JSON.parse(Deno.readTextFileSync(`${path}/${name}`));
  return {
    ...json("manifest.json") as Manifest,
    version,
    path,
    bytes,
    answers: json("answers.json") as Exchange[],
    retries: json("retries.json") as Exchange[],
    database: () => gunzipSync(bytes("desk.db.gz")),
    openApi: (): Json => JSON.parse(gunzipSync(bytes("openapi.json.gz")).toString()),
  };
}
