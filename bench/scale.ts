import { memoryUntil, startServer } from "./desk-process.ts";
import { CREATE, jobsOn } from "./jobs.ts";
import { type BenchRequest, type Figures, load, median } from "./load.ts";
import { printTable } from "./report.ts";
import { benchReports } from "./reports.ts";
import { COMMON_WORD, fillDesk, type SampleDesk } from "./sample-desk.ts";

/** The same jobs on 10,000 and on 1,000,000 tickets; then start-up and memory on the large desk. */
export async function benchScale(folder: string): Promise<void> {
  const small = await fillDesk(`${folder}/small.db`, 10_000, "short");
  const large = await fillDesk(`${folder}/large.db`, 1_000_000, "short");
  const megabytes = Deno.statSync(large.database).size / 1e6;
  const commonWord = await compare(small, large);
  await benchReports(large);

  const starts = [];
  for (let round = 0; round < 5; round++) {
    await using server = await startServer("main.ts", large);
    starts.push(server.startMs);
  }
  const memory = await memoryUnderMixedLoad(large);
  const peakOf = (part: number): number =>
    Math.max(...memory.slice(part * memory.length / 3, (part + 1) * memory.length / 3));

  printTable(["At 1,000,000 tickets", "Figure"], [
    ["Search for a word that 10% hold, one request at a time: p50, ms", commonWord.p50],
    ["Start to first answer, median of 5, ms", starts.sort((a, b) => a - b)[2] ?? NaN],
    ...[0, 1, 2].map((
      part,
    ) => [
      `Peak memory under mixed load, seconds ${20 * part} to ${20 * part + 20}, MB`,
      peakOf(part),
    ]),
    ["Database file, MB", megabytes],
  ]);
}

async function compare(small: SampleDesk, large: SampleDesk): Promise<Figures> {
  await using few = await startServer("main.ts", small);
  await using many = await startServer("main.ts", large);
  const commonWord = await load(many, [[`/tickets?q=${COMMON_WORD}`]], {
    seconds: 5,
    connections: 1,
  });

  const rows = [];
  const largeJobs = jobsOn(large);
  for (const [job, requests] of jobsOn(small)) {
    const runs: [Figures[], Figures[]] = [[], []];
    for (let round = 0; round < 3; round++) {
      runs[0].push(await load(few, requests, { seconds: 1 }));
      runs[1].push(await load(many, largeJobs.get(job) ?? [], { seconds: 1 }));
    }
    const [before, after] = [median(runs[0]), median(runs[1])];
    rows.push([
      job,
      before.p50,
      after.p50,
      `${(after.p50 / before.p50).toFixed(2)}×`,
      after.p99,
      after.rate,
    ]);
  }
  printTable(
    ["Job", "p50 ms at 10,000", "p50 ms at 1,000,000", "Growth", "p99 ms", "Requests/s"],
    rows,
  );
  return commonWord;
}

/** Every job in turn, with comments too. */
async function memoryUnderMixedLoad(desk: SampleDesk): Promise<number[]> {
  const comments = desk.ticketIds.map((
    id,
  ): BenchRequest => [`/tickets/${id}/comments`, { content: "Any news?" }]);
  const jobs = [...jobsOn(desk).values(), comments];
  const mixed = (jobsOn(desk).get(CREATE) ?? []).flatMap((_, turn) =>
    jobs.flatMap((each) => each.slice(turn % each.length).slice(0, 1))
  );
  await using server = await startServer("main.ts", desk);
  const loading = load(server, mixed, { seconds: 60 });
  const [memory] = await Promise.all([memoryUntil(server.pid, loading), loading]);
  return memory;
}
