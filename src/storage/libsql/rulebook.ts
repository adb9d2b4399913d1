import { gt, ne, sql } from "drizzle-orm";
import type { RulebookReads } from "../../application/ports/store.ts";
import { conflict, type Write } from "../../application/ports/writes.ts";
import { type Rulebook, rulebookOf } from "../../domain/rules/rule.ts";
import type { Connection } from "./connection.ts";
import { agents, rulebook, rules } from "./schema.ts";
import { db, keptQuery, keptStatement, query, read, statement } from "./statements.ts";
import { refusal, type Step } from "./steps.ts";

/** A conflict like any other, which the store tells by its identity. */
export const STALE_RULEBOOK = conflict();

const revisionNow = sql`(select ${rulebook.revision} from ${rulebook})`;
const REVISION = query(db.select().from(rulebook));
// While nothing has changed, these read no row.
const rulesSince = keptQuery((revision) =>
  db.select().from(rules).where(ne(revisionNow, revision))
);
const agentsSince = keptQuery((revision) =>
  db.select().from(agents).where(ne(revisionNow, revision))
);
const refuseIfNot = keptStatement<{ revision: number }>(
  refusal(sql`${revisionNow} <> ${sql.placeholder("revision")}`),
);

const raise = db.update(rulebook).set({ revision: sql`${rulebook.revision} + 1` });
const RAISE = statement(raise);
const RAISE_IF_USED = statement(raise.where(gt(rulebook.revision, 0)));

export function rulebookReads(connection: Connection): RulebookReads {
  let kept: Rulebook = rulebookOf(0, [], []);
  return {
    kept: () => kept,
    async refresh() {
      const { revision } = kept;
      const [[now], itsRules, itsAgents] = await read(
        connection,
        REVISION,
        rulesSince(revision),
        agentsSince(revision),
      );
      if (now && now.revision !== revision) kept = rulebookOf(now.revision, itsRules, itsAgents);
      return kept;
    },
  };
}

export function requireRevision(revision: number): Step[] {
  return [{ ...refuseIfNot({ revision }), refusal: STALE_RULEBOOK }];
}

export function raiseRevision(write: Write): Step[] {
  if (!("of" in write)) return [];
  return write.of === "rules" ? [RAISE] : write.of === "agents" ? [RAISE_IF_USED] : [];
}
