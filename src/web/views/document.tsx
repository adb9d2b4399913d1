import type { Context } from "hono";
import { raw } from "hono/html";
import type { JSX } from "hono/jsx/jsx-runtime";
import type { ContentfulStatusCode } from "hono/utils/http-status";

interface Frame {
  readonly title: string;
  readonly icon: string;
  readonly style: string;
  readonly script: string;
  /** The client says 0 when no answer came. */
  readonly status?: number;
}

/** Answers with a whole HTML document around `body`. */
export function sendPage(
  c: Context,
  { title, icon, style, script, status = 200 }: Frame,
  body: JSX.Element,
): Promise<Response> {
  const page = (
    <>
      {raw("<!DOCTYPE html>")}
      <html lang="en">
        <head>
          <meta charset="utf-8" />
          <meta name="viewport" content="width=device-width, initial-scale=1" />
          <title>{title}</title>
          <link rel="icon" href={icon} />
          <link rel="stylesheet" href={style} />
          <script src={script} defer></script>
        </head>
        {body}
      </html>
    </>
  );
  // As text, a page is thousands of pieces until it is sent, and each collection of garbage copies them.
  const bytes = new TextEncoder().encode(`${page}`);
  return Promise.resolve(c.body(bytes, (status || 503) as ContentfulStatusCode, {
    "Content-Type": "text/html; charset=UTF-8",
  }));
}
