// The floor: a bare Deno.serve that does the least SQL for each job, on the desk's own tickets.
// SQLite writes the JSON, and creates that arrive together share a commit.
// Each answer is padded to the size of the desk's, which X-Size names.
import { setImmediate } from "node:timers";
import Database from "libsql";

const database = new Database(Deno.env.get("DATABASE_URL")?.replace("file:", "") ?? "");
database.exec("PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; PRAGMA cache_size = -12000");
database.exec(
  "CREATE TABLE IF NOT EXISTS floor (id TEXT PRIMARY KEY, title TEXT, description TEXT, created_at TEXT)",
);

const membersOf = (columns: string): string => columns.replace(/\w+/g, "'$&', $&");
const LISTED = membersOf(
  "id, number, title, status, priority, tags, requester_name, requester_email, assignee_id, " +
    "external_id, created_at, updated_at, due_at, resolved_at, version, comment_count",
);
const COMMENTS = `SELECT json_group_array(json_object(${
  membersOf("id, content, author, internal, created_at")
}))
  FROM comments WHERE ticket_id = tickets.id`;

const one = database.prepare(
  `SELECT json_object(${LISTED}, 'description', description, 'comments', (${COMMENTS})) FROM tickets WHERE id = ?`,
).raw(true);
const page = database.prepare(
  `SELECT json_group_array(json_object(${LISTED})) FROM (SELECT * FROM tickets ORDER BY created_at DESC, id DESC LIMIT 25)`,
).raw(true);
const insert = database.prepare("INSERT INTO floor VALUES (?, ?, ?, ?)");

let commit: Promise<void> | undefined;

function sharedCommit(): Promise<void> {
  database.exec("BEGIN IMMEDIATE");
  return new Promise((resolve) =>
    setImmediate(() => {
      database.exec("COMMIT");
      commit = undefined;
      resolve();
    })
  );
}

function answer(request: Request, row: unknown, status = 200): Response {
  const body = `${(row as string[] | undefined)?.[0]}`.padEnd(
    Number(request.headers.get("X-Size")),
  );
  return new Response(body, { status, headers: { "Content-Type": "application/json" } });
}

async function create(request: Request): Promise<Response> {
  const { title, description } = await request.json();
  const ticket = {
    id: crypto.randomUUID(),
    title,
    description,
    createdAt: new Date().toISOString(),
  };
  commit ??= sharedCommit();
  insert.run(Object.values(ticket));
  await commit;
  return answer(request, [JSON.stringify(ticket)], 201);
}

Deno.serve(
  { hostname: "127.0.0.1", port: Number(Deno.env.get("PORT")), onListen() {} },
  (request) => {
    if (!request.url.endsWith("/tickets")) {
      return answer(request, one.get([request.url.slice(-36)]));
    }
    return request.method === "POST" ? create(request) : answer(request, page.get([]));
  },
);
