import { fileURLToPath } from "node:url";
import { cookieOf, type Server } from "./desk-process.ts";

const SCRIPT = fileURLToPath(new URL("wrk.lua", import.meta.url));

/** A path under /api/v1 or `page /board` for the console, and the body if it is a POST. */
export type BenchRequest = readonly [path: string, body?: object];

export interface Figures {
  readonly rate: number;
  readonly p50: number;
  readonly p99: number;
}

export interface LoadOptions {
  readonly seconds: number;
  readonly connections?: number;
  readonly headers?: readonly string[];
}

/** Sends the requests round and round with wrk. Any error response fails the benchmark. */
export async function load(
  server: Server,
  requests: readonly BenchRequest[],
  options: LoadOptions,
): Promise<Figures> {
  const { seconds, connections = 32, headers = [] } = options;
  const file = `${server.database}.requests`;
  const lines = requests.map(([path, body]) =>
    `${body ? "POST" : "GET"}\t${path.replace(/^(?=\/)/, "/api/v1").replace(/^page /, "")}\t${
      JSON.stringify(body) ?? ""
    }`
  );
  await Deno.writeTextFile(file, lines.join("\n"));

  const allHeaders = [
    `Authorization: Bearer ${server.key}`,
    `Cookie: ${await cookieOf(server)}`,
    "Content-Type: application/json",
    ...headers,
  ];
  const args = [
    "-t1",
    `-c${connections}`,
    `-d${seconds}s`,
    "--timeout=30s",
    "-s",
    SCRIPT,
    ...allHeaders.flatMap((header) => ["-H", header]),
  ];
  const { stdout } = await new Deno.Command("wrk", {
    args: [...args, server.url, "--", file],
    stderr: "inherit",
  }).output();
  const { errors, ...figures } = JSON.parse(
    new TextDecoder().decode(stdout).trim().split("\n").at(-1) ?? "",
  );
  if (errors > 0) throw new Error(`${errors} requests like ${requests[0]?.[0]} failed.`);
  return figures;
}

/** Loads each server in turn, after a round to warm up, and gives the middle run of each. */
export async function inTurns(
  turns: readonly (readonly [Server, readonly BenchRequest[]])[],
  options: LoadOptions,
  rounds: number,
): Promise<Figures[]> {
  const runs = turns.map((): Figures[] => []);
  for (let round = 0; round <= rounds; round++) {
    for (const [index, [server, requests]] of turns.entries()) {
      runs[index]?.push(await load(server, requests, options));
    }
  }
  return runs.map((its) => median(its.slice(1)));
}

/** The middle one of several runs, since other work on the machine disturbs single ones. */
function median(runs: readonly Figures[]): Figures {
  const middle = runs.toSorted((a, b) => a.rate - b.rate)[Math.floor(runs.length / 2)];
  if (!middle) throw new Error("Nothing was measured.");
  return middle;
}
