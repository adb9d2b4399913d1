import type { MiddlewareHandler, Next } from "hono";
import { identifyCaller } from "../../application/keys/identify-caller.ts";
import { builtInAdmin, type Caller } from "../../domain/api-key.ts";
import type { Dependencies, HttpContext, HttpEnv } from "../environment.ts";
import { BEARER_CHALLENGE, problem } from "../problem.ts";
import { API_PREFIX } from "../route.ts";

const MISSING_KEY = {
  code: "auth.key.missing",
  message: "Send an API key as `Authorization: Bearer KEY` or `X-Api-Key: KEY`.",
} as const;
const INVALID_KEY = {
  code: "auth.key.invalid",
  message: "The API key is unknown, revoked or expired, or its agent is inactive.",
} as const;

/** Basic comes first, since some clients read only one challenge. */
const BOTH_CHALLENGES = { "WWW-Authenticate": `Basic realm="Edgedesk", ${BEARER_CHALLENGE}` };

const LOCAL_HOST = /^(localhost|127\.0\.0\.1|\[::1\])(:\d+)?$/i;

/**
 * A mail provider can be given a URL with a password, but no header. No other route takes one: a
 * browser remembers it, and would send it along with any page's form.
 */
export function takesBasicPassword(path: string): boolean {
  return path === `${API_PREFIX}/mail/mime`;
}

export function authenticate(dependencies: Dependencies): MiddlewareHandler<HttpEnv> {
  const { adminApiKey, corsOrigins } = dependencies.settings;

  /** Any web page can post a file to 127.0.0.1 without asking, and must not be an admin for it. */
  function isForeignPage(c: HttpContext): boolean {
    const origin = c.req.header("Origin");
    return origin !== undefined &&
      ![new URL(c.req.url).origin, ...corsOrigins].some((own) => own === origin || own === "*");
  }

  function callerWith(
    c: HttpContext,
    key: string | undefined,
  ): Caller | undefined | Promise<Caller | undefined> {
    if (c.env?.caller) return c.env.caller;
    if (!key) return adminApiKey || isForeignPage(c) ? undefined : builtInAdmin("local");
    return identifyCaller(dependencies, key, adminApiKey);
  }

  return async (c, next) => {
    const takesBasic = takesBasicPassword(c.req.path);
    const key = presentedKey(c) ?? (takesBasic ? basicPassword(c) : undefined);
    const caller = await callerWith(c, key);
    if (!caller) {
      return problem(c, key ? INVALID_KEY : MISSING_KEY, takesBasic ? BOTH_CHALLENGES : undefined);
    }
    c.set("caller", caller);
    await next();
  };
}

/** Keeps a keyless desk from web pages that point a name of their own at 127.0.0.1. */
export async function localOnly(c: HttpContext, next: Next): Promise<Response | void> {
  if (LOCAL_HOST.test(c.req.header("Host") ?? new URL(c.req.url).host)) return await next();
  const message = "Without ADMIN_API_KEY the desk answers only as localhost, 127.0.0.1 or [::1].";
  return problem(c, { code: "auth.key.missing", message });
}

function presentedKey(c: HttpContext): string | undefined {
  const bearer = /^Bearer +(.+)$/i.exec(c.req.header("Authorization") ?? "")?.[1];
  return bearer ?? c.req.header("X-Api-Key");
}

/** RFC 7617. The user's name may be anything. */
function basicPassword(c: HttpContext): string | undefined {
  const [, encoded = ""] = /^Basic +(.+)$/i.exec(c.req.header("Authorization") ?? "") ?? [];
  try {
    return /:(.*)/s.exec(atob(encoded))?.[1];
  } catch {
    return undefined;
  }
}
