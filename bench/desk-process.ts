import { spawn as spawnProcess } from "node:child_process";
import { once } from "node:events";
import { closeSync, openSync } from "node:fs";
import { fileURLToPath } from "node:url";
import config from "../deno.json" with { type: "json" };

export const ROOT = fileURLToPath(new URL("..", import.meta.url));
/** With the permissions and the memory settings that users get. */
const RUN = [
  "run",
  "--quiet",
  ...config.tasks.cli.match(/--\S+/g) ?? [],
];

/** Runs a script of this project in a process of its own. */
export function spawn(
  script: string,
  args: string[],
  options: Deno.CommandOptions,
): Deno.ChildProcess {
  return new Deno.Command(Deno.execPath(), {
    ...options,
    args: [...RUN, `--config=${ROOT}deno.json`, ROOT + script, ...args],
  }).spawn();
}

export interface Server extends AsyncDisposable {
  readonly url: string;
  readonly key: string;
  readonly adminKey: string;
  readonly database: string;
  readonly pid: number;
  readonly startMs: number;
}

/** The command that serves the desk in this checkout, or in another. */
export function deskIn(root: string = ROOT): string[] {
  return [Deno.execPath(), ...RUN, `--config=${root}deno.json`, `${root}main.ts`];
}

export const FLOOR: string[] = deskIn().with(-1, `${ROOT}bench/floor.ts`);

/** Serves on loopback in production mode, with the request log going to a file and no rate limit. */
export async function startServer(
  { database, key }: Pick<Server, "database" | "key">,
  [command = "", ...args]: readonly string[] = deskIn(),
  settings: Record<string, string> = {},
): Promise<Server> {
  const probe = Deno.listen({ hostname: "127.0.0.1", port: 0 });
  const url = `http://127.0.0.1:${probe.addr.port}`;
  probe.close();
  const env = {
    APP_ENV: "production",
    PERSISTENCE_PROVIDER: "libsql",
    DATABASE_URL: `file:${database}`,
    ADMIN_API_KEY: crypto.randomUUID(),
    BIND_ADDRESS: "127.0.0.1",
    PORT: new URL(url).port,
    RATE_LIMIT_PER_MINUTE: "0",
    LOG_LEVEL: "info",
    ...settings,
  };

  const started = performance.now();
  const log = openSync(`${database}.log`, "w");
  const child = spawnProcess(command, args, {
    env: { ...Deno.env.toObject(), ...env },
    stdio: ["ignore", log, "inherit"],
  });
  const exited = once(child, "exit").finally(() => closeSync(log));
  while (!await answers(`${url}/health/ready`)) {
    if (child.exitCode !== null) throw new Error(`${args.at(-1) ?? command} did not start.`);
    await new Promise((resolve) => setTimeout(resolve, 5));
  }

  async function stop(): Promise<void> {
    child.kill();
    await exited;
  }
  return {
    url,
    key,
    adminKey: env.ADMIN_API_KEY,
    database,
    pid: child.pid ?? 0,
    startMs: performance.now() - started,
    [Symbol.asyncDispose]: stop,
  };
}

/** What the console gives for the key. The floor has no console, and gives nothing. */
export async function cookieOf({ url, key }: Server): Promise<string> {
  const response = await fetch(`${url}/sign-in`, {
    method: "POST",
    body: new URLSearchParams({ key }),
    redirect: "manual",
  });
  await response.body?.cancel();
  return response.headers.getSetCookie()[0]?.split(";")[0] ?? "";
}

function answers(url: string): Promise<boolean> {
  return fetch(url).then(async (response) => (await response.text(), response.ok), () => false);
}

/** Samples a process's resident memory until `done` settles, in megabytes. */
export async function memoryUntil(pid: number, done: Promise<unknown>): Promise<number[]> {
  let running = true;
  const stop = (): boolean => running = false;
  done.then(stop, stop);

  const samples: number[] = [];
  while (running) {
    const { stdout } = await new Deno.Command("ps", { args: ["-o", "rss=", "-p", `${pid}`] })
      .output();
    const kibibytes = Number(new TextDecoder().decode(stdout));
    if (kibibytes > 0) samples.push(kibibytes * 1024 / 1e6);
    await new Promise((resolve) => setTimeout(resolve, 200));
  }
  return samples;
}
