import { Hono, type MiddlewareHandler, type Next } from "hono";
import type { Entrance } from "../../contract/entrance.ts";
import { assetRoutes } from "../assets.ts";
import { downloadFile } from "../download-file.ts";
import { PageError, type Trouble } from "../page-error.ts";
import { protectPage } from "../protect-page.ts";
import type { Api } from "../signed-in.ts";
import type { ConsoleEnv, PageContext } from "./context.ts";
import { limitForm, limitFormWithFiles } from "./limit-form.ts";
import { changeAgent, createAgent, issueAgentKey, showAgents } from "./pages/admin-agents.tsx";
import { deactivateAgent, showDeactivation } from "./pages/admin-deactivation.ts";
import { createKey, revokeKey, showKeys } from "./pages/admin-keys.tsx";
import { answerLetter, showLetter } from "./pages/admin-letter.tsx";
import { handInSample, showMail } from "./pages/admin-mail.tsx";
import { downloadExport, importFile, showTransfer } from "./pages/admin-transfer.tsx";
import { changeWebhook, createWebhook, showWebhooks } from "./pages/admin-webhooks.tsx";
import { moveCard, showBoard } from "./pages/board.tsx";
import { showDashboard } from "./pages/dashboard.tsx";
import { editTicket, showEditTicket } from "./pages/edit-ticket.tsx";
import { createTicket, showNewTicket } from "./pages/new-ticket.tsx";
import { showQueue } from "./pages/queue.tsx";
import { redactText, removeFile } from "./pages/redaction.ts";
import { showSignIn, signIn, signOut } from "./pages/sign-in.ts";
import { showLink, useLink } from "./pages/sign-in-link.tsx";
import { beginOidc, finishOidc } from "./pages/sign-in-oidc.ts";
import {
  assignTicket,
  deleteTicket,
  moveTicket,
  replyToTicket,
  showTicket,
} from "./pages/ticket.ts";
import { allow, requireSession } from "./session.ts";
import { renderPage } from "./views/layout.tsx";

type Page = (c: PageContext) => Response | Promise<Response>;

/**
 * The web pages. They share the API's app, so each middleware is tied to its routes and none to
 * `*`.
 */
export function createConsole(api: Api, entrance: Entrance): Hono<ConsoleEnv> {
  const app = new Hono<ConsoleEnv>();
  const session = requireSession(api);
  const anyPage: MiddlewareHandler<ConsoleEnv> = (c, next) => {
    c.set("entrance", entrance);
    return protectPage(c, next);
  };

  function page(
    path: string,
    guard: MiddlewareHandler<ConsoleEnv>,
    show?: Page,
    submit?: Page,
    limit: MiddlewareHandler<ConsoleEnv> = limitForm,
  ): void {
    if (show) app.get(path, anyPage, session, guard, show);
    if (submit) app.post(path, anyPage, session, guard, limit, submit);
  }

  const [reader, agent, admin] = [allow("read"), allow("change"), allow("administer")];
  page("/", allow("enter"), showQueue);
  page("/new", allow("create"), showNewTicket, createTicket, limitFormWithFiles);
  page("/tickets/:id", reader, showTicket);
  page("/tickets/:id/edit", agent, showEditTicket, editTicket);
  page("/tickets/:id/reply", agent, backToTicket, replyToTicket, limitFormWithFiles);
  page("/tickets/:id/status", agent, backToTicket, moveTicket);
  page("/tickets/:id/assign", agent, backToTicket, assignTicket);
  page("/tickets/:id/delete", admin, backToTicket, deleteTicket);
  page("/tickets/:id/redact", admin, backToTicket, redactText);
  page("/tickets/:id/detach", admin, backToTicket, removeFile);
  page("/attachments/:id", reader, (c) => downloadFile(c, c.get("desk")));
  page("/board", reader, showBoard, moveCard);
  page("/dashboard", reader, showDashboard);
  page("/admin/agents", admin, showAgents, createAgent);
  page("/admin/agents/:id", admin, undefined, changeAgent);
  page("/admin/agents/:id/key", admin, undefined, issueAgentKey);
  page("/admin/agents/:id/deactivate", admin, showDeactivation, deactivateAgent);
  page("/admin/mail", admin, showMail, handInSample);
  page("/admin/mail/:id", admin, showLetter, answerLetter);
  page("/admin/keys", admin, showKeys, createKey);
  page("/admin/keys/:id", admin, undefined, revokeKey);
  page("/admin/webhooks", admin, showWebhooks, createWebhook);
  page("/admin/webhooks/:id", admin, undefined, changeWebhook);
  page("/admin/transfer", admin, showTransfer, importFile);
  page("/admin/export", admin, downloadExport);

  app.get("/sign-in", anyPage, (c) => showSignIn(c, api));
  app.post("/sign-in", anyPage, limitForm, signIn);
  app.get("/sign-in/link", anyPage, hideAddress, showLink);
  app.post("/sign-in/link", anyPage, hideAddress, limitForm, useLink);
  if (entrance.offers.oidc) {
    app.get("/sign-in/oidc", anyPage, beginOidc);
    app.get("/sign-in/callback", anyPage, hideAddress, finishOidc);
  }
  app.post("/sign-out", anyPage, signOut);
  app.route("/", assetRoutes());

  // A person who mistypes an address gets a page, and a program still gets a problem document.
  app.get(
    "*",
    (c, next) => {
      const fromBrowser = c.req.header("Accept")?.includes("text/html") &&
        !c.req.path.startsWith("/api/");
      return fromBrowser ? next() : Promise.resolve(c.notFound());
    },
    protectPage,
    (c) =>
      troublePage(c, {
        status: 404,
        title: "Page not found",
        detail: "Nothing is at this address.",
      }),
  );

  return app.onError((error, c) => {
    if (error instanceof PageError) return troublePage(c, error.trouble);
    c.set("fault", error.stack);
    return troublePage(c, {
      status: 500,
      title: "Unexpected error",
      detail: "The page could not be shown.",
    });
  });
}

/**
 * Keeps a secret in the page's address out of every Referer. With `no-referrer`, its form would
 * send `Origin: null` and be refused.
 */
function hideAddress(c: PageContext, next: Next): Promise<void> {
  c.header("Referrer-Policy", "origin");
  return next();
}

/** A refused form leaves its own address in the browser, and someone may open that again. */
function backToTicket(c: PageContext): Response {
  return c.redirect(c.req.path.replace(/\/\w+$/, ""));
}

function troublePage(c: PageContext, { status, title, detail }: Trouble): Promise<Response> {
  return renderPage(
    c,
    { title, status },
    <div class="empty">
      <h1>{title}</h1>
      <p>{detail}</p>
      <p class="trace">
        Trace id <code>{c.get("traceId")}</code>
      </p>
      <a class="button" href="/">Back to the desk</a>
    </div>,
  );
}
