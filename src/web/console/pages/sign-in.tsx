import { blame, BLANK, type Draft, readForm } from "../../forms.ts";
import { type Api, clientFor, localPath } from "../../signed-in.ts";
import { Refusal, TextField } from "../../views/fields.tsx";
import type { PageContext } from "../context.ts";
import { endSession, startSession } from "../session.ts";
import { renderPage } from "../views/layout.tsx";

export async function showSignIn(c: PageContext, api: Api): Promise<Response> {
  const isKeyless = (await clientFor(c, api, undefined).me()).ok;
  return signInPage(c, BLANK, isKeyless);
}

function signInPage(c: PageContext, draft: Draft, isKeyless = false): Promise<Response> {
  return renderPage(
    c,
    { title: "Sign in", status: draft.problem?.status },
    <form method="post" class="sign-in">
      <img src="/assets/icon.svg" alt="" width="36" height="36" />
      <h1>Sign in to Edgedesk</h1>
      <Refusal problem={draft.problem} />
      {c.req.query("unsaved") && (
        <p class="notice warning" role="alert">
          Your session had ended, so your last change was not saved.
        </p>
      )}
      <TextField
        draft={draft}
        name="key"
        label="API key"
        type="password"
        hint="Ask an admin for one. On a new desk, use ADMIN_API_KEY."
        focus
      />
      <button type="submit" class="primary">Sign in</button>
      {isKeyless && <a class="button quiet" href="/">Go on without a key</a>}
    </form>,
  );
}

export async function signIn(c: PageContext, api: Api): Promise<Response> {
  // No key is blank or has other characters than these, and a header could not carry them.
  const key = ((await readForm(c)).key?.trim() || " ").replace(/[^!-~]/g, "?");
  const caller = await clientFor(c, api, key).me();
  if (!caller.ok) {
    return signInPage(c, { values: {}, problem: blame(caller.error, "auth.key.invalid", "key") });
  }

  startSession(c, key);
  return c.redirect(localPath(c.req.query("next")) ?? "/", 303);
}

export function signOut(c: PageContext): Response {
  endSession(c);
  return c.redirect("/", 303);
}
