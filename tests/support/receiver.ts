import { Webhook } from "standardwebhooks";
import type { Json } from "./api.ts";

/** A status to answer with, a 429 with this `Retry-After`, or no answer at all. */
type Behaviour = number | { retryAfter: string } | "hang";

/**
 * A webhook endpoint on loopback. It answers from `script` until that is used up, then with 204.
 */
export function startReceiver(...script: Behaviour[]) {
  const requests: {
    path: string;
    body: string;
    headers: Record<string, string>;
    answer: Behaviour;
  }[] = [];
  const stopping = Promise.withResolvers<void>();

  const server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, async (request) => {
    const answer = script.shift() ?? 204;
    const headers = Object.fromEntries(request.headers);
    requests.push({
      path: new URL(request.url).pathname,
      headers,
      body: await request.text(),
      answer,
    });
    if (answer === "hang") await stopping.promise;
    if (typeof answer === "object") {
      return new Response(null, { status: 429, headers: { "Retry-After": answer.retryAfter } });
    }
    return new Response(null, {
      status: answer === "hang" ? 500 : answer,
      headers: { Location: "/moved" },
    });
  });

  return {
    url: `http://127.0.0.1:${server.addr.port}/hook`,
    requests,
    /**
     * The deliveries that it accepted, as the reference library reads them. A bad signature throws.
     */
    accepted: (secret: string): Json[] =>
      requests.filter(({ answer }) => answer === 204)
        .map(({ body, headers }) => new Webhook(secret).verify(body, headers)),
    async [Symbol.asyncDispose]() {
      stopping.resolve();
      await server.shutdown();
    },
  };
}
