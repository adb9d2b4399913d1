import type { Context, Next } from "hono";
import { PageError } from "./page-error.ts";

export const CONTENT_SECURITY_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "img-src 'self'",
  "form-action 'self'",
  "base-uri 'none'",
  "frame-ancestors 'none'",
].join("; ");

/** Sets the policy of every page, and refuses a form from another origin. */
export async function protectPage(c: Context, next: Next): Promise<void> {
  c.header("Content-Security-Policy", CONTENT_SECURITY_POLICY);
  c.header("Referrer-Policy", "same-origin");
  if (c.req.method === "POST" && isFromElsewhere(c)) {
    throw new PageError({
      status: 403,
      title: "Forbidden",
      detail: "This form was sent from another site. If it was not, and the desk is behind a " +
        "proxy, set PUBLIC_URL to the address at which people open the desk.",
    });
  }
  await next();
}

/**
 * Keeps a secret in the page's address out of every Referer, also on an error page. With
 * `no-referrer`, its form would send `Origin: null` and be refused.
 */
export function hideAddress(c: Context, next: Next): Promise<void> {
  c.header("Referrer-Policy", "origin");
  return next();
}

/**
 * Every browser sends one of the two; over plain HTTP, only `Origin`. The request's URL is at
 * `PUBLIC_URL` if that is set. Otherwise a proxy may have ended TLS.
 */
function isFromElsewhere(c: Context): boolean {
  const [site, origin] = [c.req.header("Sec-Fetch-Site"), c.req.header("Origin")];
  if (site) return site !== "same-origin" && site !== "none";
  const own = new URL(c.req.url);
  return origin !== undefined && origin !== own.origin && origin !== `https://${own.host}`;
}
