import type { Child } from "hono/jsx";
import type { JSX } from "hono/jsx/jsx-runtime";
import { sendPage } from "../../views/document.tsx";
import { Icon, type IconName } from "../../views/icon.tsx";
import type { PortalContext } from "../context.ts";

export function renderPage(
  c: PortalContext,
  { title, status }: { title: string; status?: number },
  content: Child,
): Promise<Response> {
  const { deskName } = c.get("entrance");
  const head = {
    title: `${title} · ${deskName}`,
    icon: "/help/assets/icon.svg",
    style: "/help/assets/portal.css",
    script: "/help/assets/portal.js",
  };
  const requester = c.get("requester");
  const link = (href: string, label: string): JSX.Element => (
    <a href={href} aria-current={href === c.req.path ? "page" : undefined}>{label}</a>
  );

  return sendPage(
    c,
    { ...head, status },
    <body>
      <header class="top">
        <a class="desk" href="/help" dir="auto">{deskName}</a>
        <nav aria-label="Main">
          {link("/help", "New request")}
          {link("/help/requests", "Your requests")}
        </nav>
      </header>
      <main>{content}</main>
      {requester && (
        <footer class="account">
          <p>
            Signed in as <bdi>{requester.name}</bdi>
          </p>
          <form method="post" action="/help/sign-out" data-sign-out>
            <button type="submit" class="quiet">Sign out</button>
          </form>
        </footer>
      )}
    </body>,
  );
}

/** A page that says one thing. */
export function Outcome(
  { icon, title, children }: { icon: IconName; title: string; children: Child },
): JSX.Element {
  return (
    <div class="outcome">
      <Icon name={icon} />
      <h1>{title}</h1>
      {children}
    </div>
  );
}
