import { and, eq, inArray, type SQL, sql } from "drizzle-orm";
import type { MatchedTexts } from "../../../application/ports/store.ts";
import type { TicketId } from "../../../domain/ids.ts";
import type { Term } from "../../../domain/search/terms.ts";
import type { Connection } from "../connection.ts";
import { readRange } from "../read-range.ts";
import { comments, tickets, ticketTexts } from "../schema.ts";
import { among, db, query, read } from "../statements.ts";
import { holdsTerm } from "./hits.ts";
import { isTextOf, slotIn, SLOTS } from "./index-layout.ts";

export async function textsWith(
  connection: Connection,
  ids: readonly TicketId[],
  term: Term | undefined,
): Promise<Map<TicketId, MatchedTexts>> {
  const position: SQL = sql`(select ${
    slotIn(ticketTexts.rowid)
  } - ${SLOTS.description} from ${ticketTexts}
    where ${isTextOf(ticketTexts.rowid, tickets.number, SLOTS.description + 1)}
      and ${term ? holdsTerm(ticketTexts.words, term) : sql`false`}
    order by ${ticketTexts.rowid} limit 1)`;
  const { id, number, description } = tickets;

  const rows = await readRange(
    { limit: ids.length },
    (row: { number: number; id: TicketId } & MatchedTexts) => row.number,
    async ({ after = 0, limit }) => {
      const texts = db.select({ id, number, description, comment: comments.content }).from(tickets)
        .leftJoin(comments, and(eq(comments.ticketId, id), eq(comments.position, position)))
        .where(and(inArray(id, among(ids)), sql`+${number} > ${after}`)).orderBy(sql`+${number}`)
        .limit(limit);
      return (await read(connection, { ...query(texts), mayBeSlow: true }))[0];
    },
  );
  return new Map(rows.map((row) => [row.id, row]));
}
