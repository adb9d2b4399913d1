import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import axe from "axe-core";
import { type BrowserContextOptions, chromium, type Page } from "playwright-core";
import { ADMIN_KEY, type Json } from "./api.ts";
import type { Desk } from "./desk.ts";
import { temporaryFolder } from "./folders.ts";
import { edgedesk, finished, startServer } from "./processes.ts";

const NAMES = ["chromium", "chromium-browser", "google-chrome"];
const executablePath = Deno.env.get("CHROMIUM_PATH") ??
  (Deno.env.get("PATH") ?? "").split(delimiter).flatMap((folder) =>
    NAMES.map((name) => join(folder, name))
  ).find(existsSync);

type Server = Awaited<ReturnType<typeof startServer>>;

export const LOOKS = [["light", 1280], ["dark", 1280], ["light", 375]] as const;

export interface Stage<Served = Server> {
  desk: Served;
  /** A new browser, signed in with a key, or with `null` not signed in. */
  open(key?: string | null, options?: BrowserContextOptions): Promise<Page>;
}

/** Runs a test with a real desk and a real Chromium. `variables` are the desk's settings. */
export function testInBrowser(
  name: string,
  test: (stage: Stage) => Promise<void>,
  { demo = false, variables = {} }: { demo?: boolean; variables?: Record<string, string> } = {},
) {
  testWithChromium(name, async () => {
    using folder = temporaryFolder();
    if (demo) await finished(edgedesk(folder.path, ["demo"]));
    await using desk = await startServer(folder.path, {
      WEBHOOK_ALLOW_PRIVATE: "true",
      ...variables,
    });
    await browse(desk.url, (open) => test({ desk, open }));
  });
}

/** The same with a desk in this process, whose store, jobs and transport the test can reach. */
export function testDeskInBrowser<Served extends Desk>(
  name: string,
  openAt: (origin: string) => Served,
  test: (stage: Stage<Served>) => Promise<void>,
) {
  testWithChromium(name, () => browseDesk(openAt, test));
}

/** For a test that has more to start before its desk. */
export async function browseDesk<Served extends Desk>(
  openAt: (origin: string) => Served,
  test: (stage: Stage<Served>) => Promise<void>,
) {
  await using server = Deno.serve(
    { hostname: "127.0.0.1", port: 0, onListen() {} },
    ({ url, method, headers, body }): Promise<Response> =>
      desk.app.request(url, { method, headers, body }),
  );
  const origin = `http://127.0.0.1:${server.addr.port}`;
  const desk: Served = openAt(origin);
  await browse(origin, (open) => test({ desk, open }));
}

/** Without a Chromium the test is skipped, except in CI. */
export function testWithChromium(name: string, test: () => Promise<void>, lacksMore = false) {
  Deno.test(
    `${name} [chromium]`,
    { ignore: lacksMore || (!executablePath && !Deno.env.get("CI")) },
    test,
  );
}

/** Fails if a script throws, or if a page breaks its own policy. */
export async function browse(baseURL: string, visit: (open: Stage["open"]) => Promise<void>) {
  assert.ok(executablePath, "Install Chromium, or name it in CHROMIUM_PATH.");
  // In the C locale, Chromium cannot name a download in any other script.
  const env = { ...Deno.env.toObject(), LC_ALL: "C.UTF-8" };
  const browser = await chromium.launch({ executablePath, env });
  const complaints: string[] = [];

  async function open(key: string | null = ADMIN_KEY, options: BrowserContextOptions = {}) {
    const page = await browser.newPage({ baseURL, locale: "en-GB", ...options });
    page.on("pageerror", (error) => complaints.push(error.message));
    page.on(
      "console",
      (message) =>
        /Content Security Policy/.test(message.text()) && complaints.push(message.text()),
    );
    await page.goto("/");
    if (key) {
      await page.getByLabel("API key").fill(key);
      await press(page, "Sign in");
    }
    return page;
  }

  try {
    await visit(open);
    assert.deepEqual(complaints, []);
  } finally {
    await browser.close();
  }
}

/** Does what loads another page, and waits for that page. */
export async function leadsOn(page: Page, action: () => Promise<unknown>) {
  await Promise.all([page.waitForEvent("load"), action()]);
}

export function press(page: Page, name: string) {
  return leadsOn(page, () => page.getByRole("button", { name, exact: true }).click());
}

export function follow(page: Page, name: string | RegExp) {
  return leadsOn(page, () => page.getByRole("link", { name }).first().click());
}

/** What axe finds serious, and a page that is wider than its window. */
export async function faultsOf(page: Page) {
  await page.evaluate(axe.source);
  const { violations }: Json = await page.evaluate("axe.run()");
  const faults = violations.filter(({ impact }: Json) =>
    impact === "serious" || impact === "critical"
  )
    .map(({ id, nodes }: Json) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`);
  if (await page.evaluate("document.documentElement.scrollWidth > innerWidth")) {
    faults.push("It scrolls sideways.");
  }
  return faults.map((fault: string) => `${page.url()} ${fault}`);
}

export async function assertShows(page: Page, selector: string, pattern: RegExp) {
  assert.match((await page.locator(selector).allInnerTexts()).join("\n"), pattern);
}
