// Run at a release's commit, `deno run -A tests/releases/record.ts` writes that release's fixtures.
import { cpSync, existsSync, readdirSync } from "node:fs";
import { dirname } from "node:path";
import { gzipSync } from "node:zlib";
import { expectStatus } from "../support/api.ts";
import { ROOT } from "../support/folders.ts";
import { openMailDesk } from "../support/mail.ts";
import { fileDatabase } from "../support/stores.ts";
import { recordAnswers, recordBacklog, recordQueue, recordRetries } from "./recording/answers.ts";
import { IMPORT_FILES } from "./recording/import-files.ts";
import { readableJson } from "./recording/readable-json.ts";
import { fillDesk } from "./recording/story.ts";
import { FOLDER, hashOfMigration, type Manifest } from "./support/release.ts";

const { name, version, type, exports } = JSON.parse(Deno.readTextFileSync(`${ROOT}/package.json`));
const target = `${FOLDER}/${version}`;
if (existsSync(target)) {
  console.error(`${version} is recorded already, and a release's fixtures never change.`);
  Deno.exit(1);
}

await using database = fileDatabase();
const desk = openMailDesk(await database.connect(), { webhookAllowPrivate: true });
const { keys, webhooks, imports, retries, erased, laterMail } = await fillDesk(desk);

let feed = { lastSequence: 0, hasMore: true };
while (feed.hasMore) feed = await desk.read(`/events?after=${feed.lastSequence}`);

const manifest: Manifest = {
  now: desk.now(),
  migrations: Object.fromEntries(
    readdirSync(`${ROOT}/migrations`).sort().map((name) => [name, hashOfMigration(name)]),
  ),
  keys,
  imports,
  webhooks: await Promise.all(webhooks.map((webhook) => recordBacklog(desk, webhook))),
  lastNumber: erased.number,
  lastSequence: feed.lastSequence,
  mail: { later: laterMail, queued: await recordQueue(desk) },
};
const openApi = expectStatus(await desk.request("/openapi.json"), 200);
const files: Record<string, string | Uint8Array> = {
  "manifest.json": readableJson(manifest),
  "retries.json": readableJson(await recordRetries(desk, keys, retries)),
  "answers.json": readableJson(await recordAnswers(desk, keys, erased.id)),
  "export.csv": await desk.read("/export?format=csv"),
  "export.jsonl": await desk.read("/export?format=jsonl"),
  "openapi.json.gz": gzipSync(JSON.stringify(openApi)),
  "package/package.json": readableJson({ name, version, type, exports }),
  ...Object.fromEntries(IMPORT_FILES.map(({ file, bytes }) => [file, bytes])),
};
// Closing moves the write-ahead log into the file.
desk.store.close();
files["desk.db.gz"] = gzipSync(Deno.readFileSync(database.path));

for (const [name, content] of Object.entries(files)) {
  Deno.mkdirSync(dirname(`${target}/${name}`), { recursive: true });
  const bytes = typeof content === "string" ? new TextEncoder().encode(content) : content;
  Deno.writeFileSync(`${target}/${name}`, bytes);
}
cpSync(`${ROOT}/npm/client`, `${target}/package/npm/client`, { recursive: true });
console.log(`Wrote tests/releases/${version}.`);
