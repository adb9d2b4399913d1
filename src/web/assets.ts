import { Hono } from "hono";
import { etag } from "hono/etag";
// Made by `deno task build:web`. A Worker has no files, and an install from git has no build step.
import assets from "./assets.generated.json" with { type: "json" };

export function assetRoutes(): Hono {
  const app = new Hono();
  for (const { name, type, content } of assets) {
    const headers = { "Content-Type": `${type}; charset=utf-8`, "Cache-Control": "no-cache" };
    app.get(`/assets/${name}`, etag(), (c) => c.body(content, 200, headers));
  }
  return app;
}
