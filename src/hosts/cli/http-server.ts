import type { Config } from "../config.ts";
import { CommandError } from "./command.ts";

/** How long a stop waits for a quiet moment to come by itself, before it turns requests away. */
const GRACE_MS = 500;

type Handler = (request: Request) => Response | Promise<Response>;

export interface HttpServer {
  readonly url: string;
  /** Answers the requests under way, and takes no more. */
  stop(): Promise<void>;
}

export function listen(
  { bindAddress, port }: Config,
  handle: Handler,
  turnAway: Handler,
): HttpServer {
  const host = bindAddress.includes(":") ? `[${bindAddress}]` : bindAddress;
  let writesUnderWay = 0;
  let onQuiet: (() => void) | undefined;
  let closed = false;

  async function handleWrite(request: Request): Promise<Response> {
    writesUnderWay++;
    try {
      return await handle(request);
    } finally {
      if (--writesUnderWay === 0) onQuiet?.();
    }
  }

  function answer(request: Request): Response | Promise<Response> {
    if (closed) return turnAway(request);
    return request.method === "GET" ? handle(request) : handleWrite(request);
  }

  let server: Deno.HttpServer<Deno.NetAddr>;
  try {
    server = Deno.serve({ hostname: bindAddress, port, onListen() {} }, answer);
  } catch (cause) {
    const reason = `Cannot listen on ${host}:${port}: ${(cause as Error).message}.`;
    throw new CommandError(`${reason} Change PORT or BIND_ADDRESS.`);
  }

  async function stop(): Promise<void> {
    // Deno's shutdown breaks off any body that is still unread, so it needs a moment without
    // writes.
    setTimeout(() => closed = true, GRACE_MS);
    if (writesUnderWay > 0) await new Promise<void>((resolve) => onQuiet = resolve);
    closed = true;
    await server.shutdown();
  }

  return { url: `http://${host}:${server.addr.port}`, stop };
}
