import { startServer } from "./desk-process.ts";
import { CREATE, FIRST_PAGE, GET, jobsOn } from "./jobs.ts";
import { type Figures, load, median } from "./load.ts";
import { printTable } from "./report.ts";
import { fillDesk } from "./sample-desk.ts";

/** The desk against the floor, taking turns so that both meet the same machine. */
export async function benchThroughput(folder: string): Promise<void> {
  const sample = await fillDesk(`${folder}/desk.db`, 10_000, "real");
  await Deno.copyFile(sample.database, `${folder}/floor.db`);
  await using desk = await startServer("main.ts", sample);
  await using floor = await startServer("bench/floor.ts", {
    ...sample,
    database: `${folder}/floor.db`,
  });

  const rows = [];
  for (const [job, requests] of jobsOn(sample)) {
    if (![GET, FIRST_PAGE, CREATE].includes(job)) continue;
    const [[path, body] = [""]] = requests;
    const answer = await fetch(`${desk.url}/api/v1${path}`, {
      method: body ? "POST" : "GET",
      headers: { "X-Api-Key": desk.key, "Content-Type": "application/json" },
      body: JSON.stringify(body),
    });
    const headers = [`X-Size: ${(await answer.text()).length}`];

    const runs: [Figures[], Figures[]] = [[], []];
    for (const server of [desk, floor]) await load(server, requests, { seconds: 2, headers });
    for (let round = 0; round < 3; round++) {
      runs[0].push(await load(desk, requests, { seconds: 3, headers }));
      runs[1].push(await load(floor, requests, { seconds: 3, headers }));
    }
    const [ours, least] = [median(runs[0]), median(runs[1])];
    rows.push([
      job,
      ours.rate,
      ours.p50,
      ours.p99,
      least.rate,
      `${Math.round(100 * ours.rate / least.rate)}%`,
    ]);
  }
  printTable(["Job", "Requests/s", "p50 ms", "p99 ms", "Floor, requests/s", "Of the floor"], rows);
}
