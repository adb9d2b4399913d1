import assert from "node:assert/strict";
import { ADMIN_KEY, apiOver } from "./api.ts";
import { ROOT } from "./folders.ts";

type Variables = Record<string, string>;

/**
 * What Deno needs to find its cache. No setting of the desk leaks in from whoever runs the tests.
 */
const INHERITED = Object.fromEntries(
  Object.entries(Deno.env.toObject()).filter(([name]) =>
    /^(HOME|PATH|DENO_DIR|XDG_\w+)$/.test(name)
  ),
);

export function edgedesk(cwd: string, args: string[], variables: Variables = {}) {
  return new Deno.Command(Deno.execPath(), {
    args: ["run", "-A", `--config=${ROOT}/deno.json`, `${ROOT}/main.ts`, ...args],
    cwd,
    clearEnv: true,
    env: { ...INHERITED, NO_COLOR: "1", ...variables },
    stdout: "piped",
    stderr: "piped",
  });
}

export async function finished(command: Deno.Command) {
  const { code, stdout, stderr } = await command.output();
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  return { code, stdout: decoder.decode(stdout), stderr: decoder.decode(stderr) };
}

export const SERVER_VARIABLES = { ADMIN_API_KEY: ADMIN_KEY, PORT: "0", BIND_ADDRESS: "127.0.0.1" };

/** A desk in a process of its own, on a free loopback port. */
export function startServer(cwd: string, variables: Variables = {}) {
  return serving(edgedesk(cwd, [], { ...SERVER_VARIABLES, ...variables }));
}

/** Starts a command, and waits until it prints the address that it serves. */
export async function serving(command: Deno.Command) {
  const child = command.spawn();
  const listening = Promise.withResolvers<string | undefined>();
  let output = "";
  let url: string | undefined;
  const ended = Promise.all([child.stdout, child.stderr].map(async (stream) => {
    for await (const text of stream.pipeThrough(new TextDecoderStream())) {
      output += text;
      url ??= /(?:"url":"|url=)(.+?)["\s]/.exec(output)?.[1];
      if (url) listening.resolve(url);
    }
  })).then(() => child.status).finally(() => listening.resolve(undefined));
  assert.ok(await listening.promise, `It did not start: ${output}`);

  let stopped = false;
  function stop(signal: Deno.Signal = "SIGTERM") {
    if (!stopped) child.kill(signal);
    stopped = true;
    return ended;
  }
  return {
    ...apiOver((path, init) => fetch(url + path, init)),
    url: url!,
    pid: child.pid,
    output: () => output,
    stop,
    [Symbol.asyncDispose]: async () => void await stop(),
  };
}
