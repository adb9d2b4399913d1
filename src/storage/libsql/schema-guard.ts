import { sql } from "drizzle-orm";
import { StoreError } from "../../application/ports/store.ts";
import { type Connection, ConstraintError, ResponseTooLargeError } from "./connection.ts";
import { checkSchema, READ_VERSION, schemaMismatch } from "./migrate.ts";
import { SCHEMA_VERSION } from "./schema.ts";
import { refuseIf } from "./steps.ts";

/**
 * Refuses to work on any schema but this release's. A shared database is migrated from elsewhere,
 * at any time, so the check rides along in every batch and costs no round trip.
 */
export function guardSchema(connection: Connection): Connection {
  const readVersion = { sql: READ_VERSION, args: [] };
  const requireVersion = refuseIf(sql.raw(`(${READ_VERSION}) is not ${SCHEMA_VERSION}`));

  async function explain(error: unknown): Promise<never> {
    if (error instanceof StoreError || error instanceof ResponseTooLargeError) throw error;
    if (error instanceof ConstraintError && error.statementIndex > 0) {
      throw new ConstraintError(error.statementIndex - 1, { cause: error.cause });
    }
    await checkSchema(connection);
    throw error;
  }

  return {
    async read(statements) {
      const reading = connection.read([readVersion, ...statements]);
      const [versions, ...results] = await reading.catch(explain);
      const version = Number(versions?.[0]?.[0]);
      if (version !== SCHEMA_VERSION) throw schemaMismatch(version);
      return results;
    },
    async write(statements) {
      return (await connection.write([requireVersion, ...statements]).catch(explain)).slice(1);
    },
    close: () => connection.close(),
  };
}
