import type { MiddlewareHandler } from "hono";
import { deleteCookie, getCookie, setCookie } from "hono/cookie";
import { may, type Permission } from "../../contract/vocabulary.ts";
import { need, PageError } from "../page-error.ts";
import { type Api, clientFor, cookieOptions } from "../signed-in.ts";
import type { ConsoleEnv, PageContext } from "./context.ts";

const KEY_COOKIE = "edgedesk_key";
const SECRET_COOKIE = "edgedesk_secret";
const SESSION_SECONDS = 30 * 24 * 60 * 60;

/** Asks the API who is calling. In keyless development it needs no key, so nobody signs in. */
export function requireSession(api: Api): MiddlewareHandler<ConsoleEnv> {
  return async (c, next) => {
    const desk = clientFor(c, api, getCookie(c, KEY_COOKIE));
    const caller = await desk.me();
    if (!caller.ok && caller.error.status === 401) return toSignIn(c);
    c.set("caller", await need(caller));
    c.set("desk", desk);
    await next();
  };
}

function toSignIn(c: PageContext): Response {
  const isForm = c.req.method === "POST";
  const referer = c.req.header("Referer") ?? "";
  const { pathname, search } = new URL(isForm && URL.canParse(referer) ? referer : c.req.url);
  const query = new URLSearchParams({ next: pathname + search, ...isForm && { unsaved: "true" } });
  endSession(c);
  return c.redirect(`/sign-in?${query}`, 303);
}

/** Spares the user a form that the API would refuse. The API is what decides. */
export function allow(permission: Permission): MiddlewareHandler<ConsoleEnv> {
  return (c, next) => {
    if (can(c, permission)) return next();
    const detail = `A key with the role ${c.get("caller").role} may not use this page.`;
    throw new PageError({ status: 403, title: "Forbidden", detail });
  };
}

export function can(c: PageContext, permission: Permission): boolean {
  return may(c.get("caller").role, permission);
}

export function startSession(c: PageContext, apiKey: string): void {
  setCookie(c, KEY_COOKIE, apiKey, { ...cookieOptions(c), maxAge: SESSION_SECONDS });
}

export function hasSession(c: PageContext): boolean {
  return getCookie(c, KEY_COOKIE) !== undefined;
}

export function endSession(c: PageContext): void {
  if (hasSession(c)) deleteCookie(c, KEY_COOKIE, cookieOptions(c));
}

/**
 * Carries a new secret across the redirect to this same page, so that a reload makes no second.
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
