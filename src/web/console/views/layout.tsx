import type { Child } from "hono/jsx";
import type { JSX } from "hono/jsx/jsx-runtime";
import { sendPage } from "../../views/document.tsx";
import { Avatar, Icon, type IconName } from "../../views/marks.tsx";
import type { PageContext } from "../context.ts";
import { VIEWS } from "../queue-views.ts";
import { can, hasSession } from "../session.ts";
import { CommandMenu, KeyList } from "./keyboard.tsx";

export interface PageOptions {
  readonly title: string;
  /** The address of the entry to mark in the navigation. */
  readonly current?: string;
  readonly status?: number;
}

const POLICY = "Content-Security-Policy";

type Entry = readonly [href: string, label: string, icon: IconName];

const OVERVIEW: readonly Entry[] = [
  ["/board", "Board", "board"],
  ["/dashboard", "Dashboard", "chart"],
];
const ADMIN: readonly Entry[] = [
  ["/admin/agents", "Agents", "people"],
  ["/admin/mail", "Mail", "mail"],
  ["/admin/keys", "Keys", "key"],
  ["/admin/webhooks", "Webhooks", "bolt"],
  ["/admin/transfer", "Import and export", "transfer"],
];

export async function renderPage(
  c: PageContext,
  { title, current, status }: PageOptions,
  content: Child,
): Promise<Response> {
  const signedIn = c.get("caller") !== undefined;
  // The queue and the command menu ask the desk from their scripts. No other page may.
  if (signedIn) c.header(POLICY, `${c.res.headers.get(POLICY)}; connect-src 'self'`);
  return await sendPage(
    c,
    {
      title: `${title} · Edgedesk`,
      status,
      icon: "/assets/icon.svg",
      style: "/assets/console.css",
      script: "/assets/console.js",
    },
    <body class={signedIn ? "shell" : "bare"}>
      {signedIn && <Sidebar c={c} current={current} />}
      <main id="main">{content}</main>
    </body>,
  );
}

export function PageHeader({ title, children }: { title: string; children?: Child }): JSX.Element {
  return (
    <div class="bar">
      <h1>{title}</h1>
      {children}
    </div>
  );
}

export function Sheet({ title, children }: { title: string; children: Child }): JSX.Element {
  return (
    <>
      <PageHeader title={title} />
      <div class="sheet wide">{children}</div>
    </>
  );
}

function Sidebar({ c, current }: { c: PageContext; current?: string }): JSX.Element {
  const { name, role } = c.get("caller");
  const queues = Object.entries(VIEWS).map((
    [view, { label, icon }],
  ): Entry => [`/?view=${view}`, label, icon]);
  const group = (heading: string, entries: readonly Entry[]): JSX.Element => (
    <>
      <p class="group">{heading}</p>
      {entries.map(([href, label, icon]) => (
        <a href={href} aria-current={href === current ? "page" : undefined}>
          <Icon name={icon} />
          <bdi>{label}</bdi>
        </a>
      ))}
    </>
  );

  return (
    <header class="side">
      <a class="skip button" href="#main">Skip to content</a>
      <a class="brand" href="/" data-home>
        <img src="/assets/icon.svg" alt="" width="20" height="20" />Edgedesk
      </a>
      {can(c, "create") && (
        <a
          class="button create"
          href="/new"
          data-create
          data-key="c"
          data-command="Create a ticket"
        >
          <Icon name="plus" />New ticket
        </a>
      )}
      <nav aria-label="Main">
        {can(c, "read") && [group("Tickets", queues), group("Overview", OVERVIEW)]}
        {can(c, "administer") && group("Admin", ADMIN)}
      </nav>
      <div class="account">
        <Avatar name={name} />
        <p>
          <b>{name}</b>
          <span>{role}</span>
        </p>
        <button
          type="button"
          class="quiet keys"
          popovertarget="shortcuts"
          data-key="?"
          data-command="List the keys"
          aria-label="Keyboard shortcuts"
        >
          ?
        </button>
        {hasSession(c) && (
          <form method="post" action="/sign-out" data-sign-out>
            <button
              type="submit"
              class="quiet"
              aria-label="Sign out"
              title="Sign out"
              data-command="Sign out"
            >
              <Icon name="leave" />
            </button>
          </form>
        )}
      </div>
      <KeyList />
      {can(c, "read") && <CommandMenu />}
    </header>
  );
}
