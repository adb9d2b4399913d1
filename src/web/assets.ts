import { Hono } from "hono";
import { etag } from "hono/etag";
// Made by `deno task build:web`. A Worker has no files, and an install from git has no build step.
import assets from "./assets.generated.json" with { type: "json" };

/** The console and the portal each serve their own, so a proxy can let through only `/help`. */
export function assetRoutes(folder = "/assets/"): Hono {
  const app = new Hono();
  for (const { path, type, content } of assets.filter(({ path }) => path.startsWith(folder))) {
    const headers = { "Content-Type": `${type}; charset=utf-8`, "Cache-Control": "no-cache" };
    app.get(path, etag(), (c) => c.body(content, 200, headers));
  }
  return app;
}
