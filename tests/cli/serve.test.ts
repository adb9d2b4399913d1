import assert from "node:assert/strict";
import manifest from "../../package.json" with { type: "json" };
import { ADMIN_KEY, atOnce, expectProblem } from "../support/api.ts";
import { temporaryFolder } from "../support/folders.ts";
import { edgedesk, finished, SERVER_VARIABLES, startServer } from "../support/processes.ts";
import { standInDatabase } from "../support/remote-databases.ts";
import { until } from "../support/waiting.ts";

Deno.test("processes that start together share one database, which outlives them", async () => {
  using folder = temporaryFolder();
  const servers = await atOnce(3, () => startServer(folder.path));
  await Promise.all(servers.map((server) => server.ticket()));
  for (const server of servers) {
    assert.equal((await server.stop()).code, 0);
    for (const line of server.output().trim().split("\n")) assert.ok(JSON.parse(line).level);
  }

  await using restarted = await startServer(folder.path);
  assert.equal((await restarted.read("/tickets?q=printer")).totalCount, 3);
});

Deno.test(".env is read, and the environment wins over it", async () => {
  using folder = temporaryFolder();
  const settings =
    '\ufeffMAX_TEXT_LENGTH="5000"\r\nexport PERSISTENCE_PROVIDER = Memory # a trial\r\n# LOG_LEVEL=bad\r\nPORT=bad\r\n';
  await Deno.writeTextFile(`${folder.path}/.env`, settings);
  await using server = await startServer(folder.path);
  await server.ticket({ description: "x".repeat(5000) });
  assert.deepEqual([...Deno.readDirSync(folder.path)].map(({ name }) => name), [".env"]);
});

Deno.test("bad settings stop the start with one message that names them all", async () => {
  using folder = temporaryFolder();
  const variables = { PERSISTENCE_PROVIDER: "postgres", PORT: "eighty", LOG_LEVEL: "loud" };
  const { code, stderr } = await finished(edgedesk(folder.path, [], variables));
  assert.equal(code, 1);
  assert.deepEqual(stderr.trim().split("\n"), [
    "These settings are not valid:",
    "  PERSISTENCE_PROVIDER: Must be one of: libsql, memory.",
    "  PORT: Must be a whole number from 0 to 65535.",
    "  LOG_LEVEL: Must be one of: debug, info, warn, error.",
    "  ADMIN_API_KEY: Required in production: at least 32 printable ASCII characters without spaces. Try: openssl rand -hex 32",
  ]);
});

Deno.test("what a user can mend is a message, not a stack trace", async () => {
  using folder = temporaryFolder();
  await Deno.writeTextFile(`${folder.path}/notes.txt`, "not a database ".repeat(100));
  const cases: [string[], Record<string, string>, RegExp][] = [
    [["serve", "--dev"], { BIND_ADDRESS: "0.0.0.0" }, /BIND_ADDRESS: Must be 127/],
    [[], { ...SERVER_VARIABLES, DATABASE_URL: "file:missing/desk.db" }, /cannot be opened/],
    [["migrate"], { DATABASE_URL: "file:notes.txt" }, /cannot be opened/],
    [
      [],
      { ...SERVER_VARIABLES, DENO_DEPLOY: "true" },
      /DATABASE_URL: Instances here share no disk/,
    ],
    [
      ["migrate"],
      { DATABASE_URL: "postgres://db" },
      /DATABASE_URL: Must be file:PATH, or a libsql/,
    ],
    [["migrate"], { DATABASE_URL: "file:desk.db?mode=rwc" }, /takes no \?/],
    [["serve", "--fast"], {}, /--fast/],
    [["--fast"], {}, /Unknown option '--fast'/],
    [["frobnicate"], {}, /no command "frobnicate"/],
  ];
  for (const [args, variables, message] of cases) {
    const { code, stderr } = await finished(edgedesk(folder.path, args, variables));
    assert.equal(code, 1);
    assert.match(stderr, message);
    assert.doesNotMatch(stderr, /\n\s+at /);
  }
});

Deno.test("--version is the package's version", async () => {
  using folder = temporaryFolder();
  assert.equal(
    (await finished(edgedesk(folder.path, ["--version"]))).stdout.trim(),
    manifest.version,
  );
});

Deno.test("a .env in UTF-16 is read too, and a file: URL is decoded", async () => {
  using folder = temporaryFolder();
  const units = Uint16Array.from(
    "\ufeffDATABASE_URL=file:my%20desk.db\r\n",
    (unit) => unit.charCodeAt(0),
  );
  await Deno.writeFile(`${folder.path}/.env`, new Uint8Array(units.buffer));
  assert.equal((await finished(edgedesk(folder.path, ["migrate"]))).code, 0);
  assert.ok(Deno.statSync(`${folder.path}/my desk.db`).isFile);
});

Deno.test("a stop waits for a body that is still arriving", async () => {
  using folder = temporaryFolder();
  await using server = await startServer(folder.path);
  using socket = await Deno.connect({
    hostname: "127.0.0.1",
    port: Number(new URL(server.url).port),
  });
  const send = (text: string) => socket.write(new TextEncoder().encode(text));
  const rest = '"title":"Late","description":"Slow"}';
  const headers = `X-Api-Key: ${ADMIN_KEY}\r\nContent-Type: application/json\r\nContent-Length: ${
    rest.length + 1
  }`;
  await send(`POST /api/v1/tickets HTTP/1.1\r\nHost: localhost\r\n${headers}\r\n\r\n{`);
  await server.read("/tickets");

  const stopped = server.stop();
  await until(() => server.output().includes("stopping"));
  await send(rest);
  assert.match(await new Response(socket.readable).text(), /^HTTP\/1.1 201/);
  assert.equal((await stopped).code, 0);
});

Deno.test("a desk that starts while its remote database is down answers 503, then migrates", async () => {
  using folder = temporaryFolder();
  await using remote = standInDatabase();
  remote.controls.fault = () => "fail";
  await using server = await startServer(folder.path, remote.variables);
  expectProblem(await server.get("/tickets"), 503, "persistence.unavailable");

  remote.controls.fault = () => undefined;
  await until(async () => (await server.request("/health/ready")).status === 200);
  assert.equal((await server.ticket()).number, 1);
});
