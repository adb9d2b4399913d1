import Database from "libsql";
import { Stream } from "./stream.ts";

const STREAM_TIMEOUT_MS = 5000;

/**
 * What goes wrong with a request. `lose-reply` runs it, commit and all, and then breaks the answer
 * off.
 */
export type Fault = "fail" | "hang" | "lose-reply";

/**
 * A stand-in for Turso and sqld, for tests only: version 2 of their HTTP pipeline protocol over a
 * real libSQL file, on loopback. Set the members of `controls` to make it misbehave.
 */
export function startRemoteDatabase(path: string, { port = 0, token = "" } = {}) {
  const controls = {
    token,
    latencyMs: 0,
    fault: (_request: { writes: boolean }): Fault | undefined => undefined,
    roundTrips: 0,
    replica: false,
    maxRowBytes: 5_000_000,
    maxResponseBytes: 10_000_000,
  };
  const idle: Database.Database[] = [];
  const waiting = new Map<string, { stream: Stream; timer: ReturnType<typeof setTimeout> }>();
  const stopping = Promise.withResolvers<void>();

  function openStream(baton: string | null) {
    if (!baton) {
      const database = idle.pop() ?? new Database(path);
      database.exec("PRAGMA journal_mode = WAL");
      return new Stream(database, controls);
    }
    const found = waiting.get(baton);
    waiting.delete(baton);
    clearTimeout(found?.timer);
    return found?.stream;
  }

  /** Gives the baton that continues the stream, if it is still open. */
  function park(stream: Stream) {
    if (stream.closed) return (idle.push(stream.database), null);
    const baton = crypto.randomUUID();
    waiting.set(baton, { stream, timer: setTimeout(() => abandon(baton), STREAM_TIMEOUT_MS) });
    return baton;
  }

  function abandon(baton: string) {
    const stream = openStream(baton)!;
    stream.close();
    park(stream);
  }

  async function answer(request: Request) {
    const route = `${request.method} ${new URL(request.url).pathname}`;
    if (route === "GET /v2" || route === "GET /health") return new Response();
    if (route !== "POST /v2/pipeline") return new Response(null, { status: 404 });

    controls.roundTrips++;
    const text = await request.text();
    if (controls.token && request.headers.get("Authorization") !== `Bearer ${controls.token}`) {
      return Response.json({ error: "The token is not valid." }, { status: 401 });
    }
    const fault = controls.fault({ writes: text.includes("BEGIN IMMEDIATE") });
    if (controls.latencyMs) await new Promise((resolve) => setTimeout(resolve, controls.latencyMs));
    if (fault === "hang") await stopping.promise;
    if (fault === "hang" || fault === "fail") return new Response("Bad gateway", { status: 502 });

    const { baton, requests } = JSON.parse(text);
    const stream = openStream(baton);
    if (!stream) {
      return Response.json({ message: "The stream expired.", code: "STREAM_EXPIRED" }, {
        status: 400,
      });
    }
    const results = requests.map((each: unknown) => stream.handle(each));
    const reply = JSON.stringify({ baton: park(stream), base_url: null, results });
    const sent = fault === "lose-reply" ? reply.slice(0, 10) : reply;
    return new Response(sent, { headers: { "Content-Type": "application/json" } });
  }

  const server = Deno.serve({
    hostname: "127.0.0.1",
    port,
    onListen() {},
    onError: (error) => new Response(`${error}`, { status: 400 }),
  }, answer);
  return {
    url: `http://127.0.0.1:${server.addr.port}`,
    controls,
    async [Symbol.asyncDispose]() {
      stopping.resolve();
      await server.shutdown();
      for (const baton of [...waiting.keys()]) abandon(baton);
      for (const database of idle.splice(0)) database.close();
    },
  };
}
