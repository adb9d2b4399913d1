import { deleteCookie, getCookie, setCookie } from "hono/cookie";
import { cookieOptions } from "../signed-in.ts";
import type { PageContext } from "./context.ts";

const SECRET_COOKIE = "edgedesk_secret";

/**
 * Carries a new secret across the redirect to `path`, so that a reload makes no second.
 * A form that was sent twice has none the second time.
 */
export function handOverSecret(c: PageContext, path: string, secret: string | null): Response {
  if (secret === null) return c.redirect(`${path}?repeated`, 303);
  setCookie(c, SECRET_COOKIE, secret, { ...cookieOptions(c), path, maxAge: 60 });
  return c.redirect(path, 303);
}

export function takeSecret(c: PageContext): { secret?: string; repeated: boolean } {
  const secret = getCookie(c, SECRET_COOKIE) &&
    deleteCookie(c, SECRET_COOKIE, { ...cookieOptions(c), path: c.req.path });
  return { secret, repeated: c.req.query("repeated") !== undefined };
}
