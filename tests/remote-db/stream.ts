import { Buffer } from "node:buffer";
import type Database from "libsql";
import type { Json } from "../support/api.ts";
import { checkStatement, ProtocolError, splitStatements } from "./sql-rules.ts";

export interface Behaviour {
  /** A replica sends writes on to its primary, and loses the code of any error on the way back. */
  readonly replica: boolean;
  readonly maxRowBytes: number;
  /** sqld has less to give while other large responses are under way. */
  readonly maxResponseBytes: number;
}

/** One stream of the Hrana protocol: a connection, and the SQL texts stored on it. */
export class Stream {
  closed = false;
  readonly #texts = new Map<number, string>();
  #responseBytes = 0;

  constructor(readonly database: Database.Database, readonly behaviour: Behaviour) {}

  /** Answers one request of a pipeline. */
  handle(request: Json) {
    this.#responseBytes = 0;
    try {
      if (this.closed) throw new ProtocolError("STREAM_CLOSED", "The stream is closed.");
      return { type: "ok", response: { type: request.type, result: this.#perform(request) } };
    } catch (error) {
      return { type: "error", error: describe(error) };
    }
  }

  close() {
    if (this.database.inTransaction) this.database.exec("ROLLBACK");
    this.closed = true;
  }

  #perform(request: Json) {
    switch (request.type) {
      case "execute":
        return this.#execute(request.stmt);
      case "batch":
        return this.#batch(request.batch.steps);
      case "sequence":
        return splitStatements(this.#textOf(request)).forEach((sql) => this.#execute({ sql }));
      case "store_sql":
        return void this.#texts.set(request.sql_id, request.sql);
      case "close_sql":
        return void this.#texts.delete(request.sql_id);
      case "close":
        return this.close();
      default:
        throw new ProtocolError("PROTOCOL_ERROR", `There is no request ${request.type}.`);
    }
  }

  #batch(steps: Json[]) {
    const results: Json[] = steps.map(() => null);
    const errors: Json[] = steps.map(() => null);
    const holds = ({ type, step, cond, conds }: Json): boolean => {
      if (type === "ok" || type === "error") {
        return (type === "ok" ? results : errors)[step] !== null;
      }
      if (type === "not") return !holds(cond);
      return type === "and" ? conds.every(holds) : conds.some(holds);
    };
    const proxied = this.behaviour.replica &&
      steps.some(({ stmt }) => /^BEGIN IMMEDIATE/.test(this.#textOf(stmt)));
    for (const [index, { condition, stmt }] of steps.entries()) {
      try {
        if (!condition || holds(condition)) results[index] = this.#execute(stmt);
      } catch (error) {
        // sqld gives up on the whole batch here, and not only on the step.
        if (describe(error).code === "RESPONSE_TOO_LARGE") throw error;
        errors[index] = proxied ? describeProxied(error) : describe(error);
      }
    }
    return { step_results: results, step_errors: errors };
  }

  #execute(stmt: Json) {
    const sql = this.#textOf(stmt);
    checkStatement(sql, stmt.args?.length ?? 0);
    const statement = this.database.prepare(sql).safeIntegers(true);
    const cols = statement.columns().map(({ name, type }) => ({ name, decltype: type }));
    const args = stmt.named_args?.length
      ? Object.fromEntries(
        stmt.named_args.map(({ name, value }: Json) => [name.replace(/^[:@$]/, ""), decode(value)]),
      )
      : (stmt.args ?? []).map(decode);
    // The driver cannot lower SQLite's own limit, so the values of a statement stand for its row.
    const bytes = Object.values(args).map((value) =>
      Buffer.byteLength(Buffer.isBuffer(value) ? value : `${value}`)
    );
    if (bytes.reduce((sum, each) => sum + each, 0) > this.behaviour.maxRowBytes) {
      throw new ProtocolError("SQLITE_TOOBIG", "string or blob too big");
    }

    if (cols.length === 0) {
      const { changes, lastInsertRowid } = statement.run(args);
      return {
        cols,
        rows: [],
        affected_row_count: changes,
        last_insert_rowid: `${lastInsertRowid}`,
      };
    }
    const rows = statement.raw(true).all(args).map((row: Json) => row.map(encode));
    this.#responseBytes += Buffer.byteLength(JSON.stringify(rows));
    if (this.#responseBytes > this.behaviour.maxResponseBytes) {
      throw new ProtocolError("RESPONSE_TOO_LARGE", "Response is too large");
    }
    return { cols, rows, affected_row_count: 0, last_insert_rowid: null };
  }

  #textOf({ sql, sql_id }: Json): string {
    const text = sql ?? this.#texts.get(sql_id);
    if (text === undefined) {
      throw new ProtocolError("PROTOCOL_ERROR", `No SQL is stored as ${sql_id}.`);
    }
    return text;
  }
}

function decode({ type, value, base64 }: Json) {
  if (type === "blob") return Buffer.from(base64, "base64");
  return type === "integer" ? BigInt(value) : value ?? null;
}

function encode(value: unknown) {
  if (value === null) return { type: "null" };
  if (typeof value === "bigint") return { type: "integer", value: `${value}` };
  if (typeof value === "object") {
    return { type: "blob", base64: Buffer.from(value as ArrayBuffer).toString("base64") };
  }
  return { type: typeof value === "number" ? "float" : "text", value };
}

/** The protocol has no extended codes: SQLITE_CONSTRAINT_UNIQUE is only SQLITE_CONSTRAINT. */
function describe(error: unknown) {
  const { message, code } = error as ProtocolError;
  return { message, code: /^SQLITE_[A-Z]+/.exec(code)?.[0] ?? code ?? "SQLITE_UNKNOWN" };
}

function describeProxied(error: unknown) {
  const message = `error executing a request on the primary: ${describe(error).message}`;
  return { message, code: "PROXY_ERROR" };
}
