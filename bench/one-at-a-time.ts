import type { Server } from "./desk-process.ts";

/** How many milliseconds one request to a path under /api/v1 takes. */
export async function time({ url, key }: Server, path: string, body?: object): Promise<number> {
  const started = performance.now();
  const response = await fetch(`${url}/api/v1${path}`, {
    method: body ? "POST" : "GET",
    headers: { "X-Api-Key": key, "Content-Type": "application/json" },
    body: JSON.stringify(body),
  });
  const text = await response.text();
  if (!response.ok) throw new Error(`${path} failed: ${text}`);
  return performance.now() - started;
}

/** The median and the slowest of some requests. */
export async function timeEach(
  server: Server,
  paths: readonly string[],
  body?: () => object,
): Promise<[median: number, slowest: number]> {
  const times = [];
  for (const path of paths) times.push(await time(server, path, body?.()));
  times.sort((a, b) => a - b);
  return [times[times.length >> 1] ?? NaN, times.at(-1) ?? NaN];
}

/** The same, while another client repeats the request `slow`. */
export async function timeBeside(
  server: Server,
  slow: string,
  paths: readonly string[],
): Promise<[median: number, slowest: number]> {
  let running = true;
  const other = (async (): Promise<void> => {
    while (running) await time(server, slow);
  })();
  const times = await timeEach(server, paths);
  running = false;
  await other;
  return times;
}
