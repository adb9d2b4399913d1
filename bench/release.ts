import { createClient } from "../src/client/index.ts";
import { deskIn, ROOT, type Server, startServer } from "./desk-process.ts";
import { must, type SampleDesk } from "./sample-desk.ts";

/** Release 0.1.0. */
const COMMIT = "d8bc201";

/** Unpacks the release from the repository's history, and gives its root. */
export async function unpackRelease(folder: string): Promise<string> {
  await Deno.mkdir(`${folder}/release`);
  await run(["git", "archive", `--output=${folder}/release.tar`, COMMIT], ROOT);
  await run(["tar", "-xf", "../release.tar"], `${folder}/release`);
  return `${folder}/release/`;
}

/** The same tickets in a database of the release's, by way of a CSV file. */
export async function copyForRelease(root: string, from: Server): Promise<SampleDesk> {
  const database = `${root}desk.db`;
  const file = must(await createClient({ baseUrl: from.url, apiKey: from.adminKey }).export());
  await Deno.writeFile(`${root}tickets.csv`, await file.bytes());
  await run([...deskIn(root), "import", "tickets.csv"], root, { DATABASE_URL: `file:${database}` });

  await using server = await startServer({ database, key: "" }, deskIn(root));
  const desk = createClient({ baseUrl: server.url, apiKey: server.adminKey });
  const { secret: key } = must(await desk.keys.create({ name: "Bench", role: "agent" }));
  const ids = await Array.fromAsync(desk.tickets.walk({ pageSize: 200 }), (each) => must(each).id);
  return {
    database,
    key,
    ticketIds: ids.filter((_, index) => index % 5 === 0),
    agentIds: [],
    cursors: [],
  };
}

/** Installs a checkout as users do, and gives its `edgedesk` command. */
export async function install(root: string, prefix: string): Promise<string[]> {
  await Deno.mkdir(prefix);
  const packed = await run(["npm", "pack", "--silent", `--pack-destination=${prefix}`], root);
  await run(["npm", "install", "--global", `--prefix=${prefix}`, `./${packed}`], prefix);
  return [`${prefix}/bin/edgedesk`];
}

async function run(
  [command = "", ...args]: string[],
  cwd: string,
  env?: Record<string, string>,
): Promise<string> {
  const { success, stdout, stderr } = await new Deno.Command(command, { args, cwd, env }).output();
  if (!success) throw new Error(`${command} failed: ${new TextDecoder().decode(stderr)}`);
  return new TextDecoder().decode(stdout).trim();
}
