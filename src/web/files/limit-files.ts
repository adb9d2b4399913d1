import type { Context, Next } from "hono";
import { PageError } from "../page-error.ts";
import { maskNames, withoutFiles } from "./multipart.ts";

/** What one mail can carry. */
export const MAX_FILES_BYTES = 25 * 1024 * 1024;
/** Room for the longest description. */
const MAX_TEXTS_BYTES = 1024 * 1024;
const MAX_BYTES = MAX_FILES_BYTES + MAX_TEXTS_BYTES;

/**
 * Limits a form that has a `FileField`. One that is too large goes on without its files and with
 * `filesDropped`, so that the page can come back with what was typed.
 */
export async function limitFiles(c: Context, next: Next): Promise<void> {
  const { url, headers, body: stream } = c.req.raw;
  const room = new Uint8Array(
    Math.min(Number(headers.get("Content-Length")) || MAX_BYTES, MAX_BYTES),
  );
  let size = 0;
  // To the end, because a browser shows no answer to a form that it could not finish sending.
  for await (const chunk of stream ?? []) {
    if (size < room.length) room.set(chunk.subarray(0, room.length - size), size);
    size += chunk.length;
  }
  const form = room.subarray(0, size);
  maskNames(form);
  const body = size <= room.length
    ? form
    : withoutFiles(form.subarray(0, MAX_TEXTS_BYTES), "filesDropped");
  if (!body) {
    throw new PageError({
      status: 413,
      title: "Content too large",
      detail: "The form is too large.",
    });
  }
  c.req.raw = new Request(url, { method: "POST", headers, body });
  await next();
}
