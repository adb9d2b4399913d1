import { ROOT, startServer } from "./desk-process.ts";
import { install, unpackRelease } from "./release.ts";
import { printTable } from "./report.ts";

const STARTS = 11;

/** From running the installed `edgedesk` to its first answer, on a database that it has made before. */
export async function benchStart(folder: string): Promise<void> {
  const installs = [
    { name: "Now", command: await install(ROOT, `${folder}/now`), times: [] as number[] },
    {
      name: "0.1.0",
      command: await install(await unpackRelease(folder), `${folder}/then`),
      times: [] as number[],
    },
  ];
  for (let start = 0; start <= STARTS; start++) {
    for (const { name, command, times } of installs) {
      await using server = await startServer(
        { database: `${folder}/${name}.db`, key: "" },
        command,
      );
      if (start > 0) times.push(server.startMs);
    }
  }
  printTable(
    ["Start to first answer", "Median, ms"],
    installs.map(({ name, times }) => [name, times.sort((a, b) => a - b)[STARTS >> 1] ?? NaN]),
  );
}
