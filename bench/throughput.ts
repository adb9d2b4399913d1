import { createClient } from "../src/client/index.ts";
import { deskIn, FLOOR, type Server, startServer } from "./desk-process.ts";
import { COMMENT, CREATE, FIRST_PAGE, GET, jobsOn, QUEUE } from "./jobs.ts";
import { type BenchRequest, inTurns } from "./load.ts";
import { copyForRelease, unpackRelease } from "./release.ts";
import { printTable } from "./report.ts";
import { fillDesk, must, POLICY } from "./sample-desk.ts";
import { wordAt } from "./sample-text.ts";

const BUSY = "Create, with 20 rules, an SLA and mail on";

/** The desk against the floor and the release, taking turns so that all meet the same machine. */
export async function benchThroughput(folder: string): Promise<void> {
  const sample = await fillDesk(`${folder}/desk.db`, 10_000, "real");
  for (const copy of ["floor", "busy"]) {
    await Deno.copyFile(sample.database, `${folder}/${copy}.db`);
  }
  await using desk = await startServer(sample);
  await using floor = await startServer({ ...sample, database: `${folder}/floor.db` }, FLOOR);
  const root = await unpackRelease(folder);
  const copy = await copyForRelease(root, desk);
  await using release = await startServer(copy, deskIn(root));

  // Nothing is sent there: a ticket that the API opens gets no acknowledgement.
  using smtp = Deno.listen({ hostname: "127.0.0.1", port: 0 });
  const mail = { MAIL_FROM: "help@acme.example", SMTP_URL: `smtp://127.0.0.1:${smtp.addr.port}` };
  await using busy = await startServer(
    { ...sample, database: `${folder}/busy.db` },
    deskIn(),
    mail,
  );
  await addAutomation(busy);

  const rows = [];
  const share = (ours: number, theirs?: number): string =>
    theirs ? `${Math.round(100 * ours / theirs)}%` : "";
  for (const job of [GET, FIRST_PAGE, QUEUE, COMMENT, CREATE]) {
    const requests = jobsOn(sample).get(job) ?? [];
    const hasFloor = job !== QUEUE && job !== COMMENT;
    const [ours, old, least, automated] = await inTurns(
      [
        [desk, requests],
        [release, jobsOn(copy).get(job) ?? []],
        ...hasFloor ? [[floor, requests] as const] : [],
        ...job === CREATE ? [[busy, requests] as const] : [],
      ],
      { seconds: 1, headers: hasFloor ? [`X-Size: ${await sizeOf(desk, requests)}`] : [] },
      15,
    );
    for (const [name, its] of [[job, ours], [BUSY, automated]] as const) {
      if (its) {
        rows.push([
          name,
          its.rate,
          its.p50,
          its.p99,
          least?.rate ?? "",
          share(its.rate, least?.rate),
          old?.rate ?? "",
          share(its.rate, old?.rate),
        ]);
      }
    }
  }
  printTable(
    ["Job", "Requests/s", "p50 ms", "p99 ms", "The floor", "Of that", "0.1.0", "Of that"],
    rows,
  );
}

async function addAutomation({ url: baseUrl, adminKey: apiKey }: Server): Promise<void> {
  const { rules, slaPolicies } = createClient({ baseUrl, apiKey });
  const hours = Object.fromEntries(
    ["mon", "tue", "wed", "thu", "fri"].map((day) => [day, [["09:00", "17:00"]]]),
  );
  must(await slaPolicies.create({ ...POLICY, calendar: { timeZone: "Europe/Berlin", hours } }));
  // Each word is in about one ticket of 25.
  for (let rank = 200; rank < 220; rank++) {
    const word = wordAt(rank);
    must(
      await rules.create({
        name: word,
        when: "Created",
        if: { words: [word] },
        then: { addTags: [word] },
      }),
    );
  }
}

/** The mean size of the desk's answers. */
async function sizeOf({ url, key }: Server, requests: readonly BenchRequest[]): Promise<number> {
  const sizes = await Promise.all(
    requests.slice(0, 50).map(async ([path, body]) => {
      const headers = { "X-Api-Key": key, "Content-Type": "application/json" };
      const answer = await fetch(`${url}/api/v1${path}`, {
        method: body ? "POST" : "GET",
        headers,
        body: JSON.stringify(body),
      });
      return (await answer.text()).length;
    }),
  );
  return Math.round(sizes.reduce((sum, size) => sum + size) / sizes.length);
}
