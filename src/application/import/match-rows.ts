import type { TicketId } from "../../domain/ids.ts";
import { oneLine } from "../../domain/text.ts";
import type { ArchiveReads, ImportedTicket } from "../ports/store.ts";
import type { ReadRow } from "./read-tickets.ts";
import type { RowIdentity } from "./row-identity.ts";

export type KnownRow = ReadRow & RowIdentity;

export interface Match {
  /** Without its import key, if another ticket holds that. */
  readonly row: KnownRow;
  readonly ticket?: ImportedTicket;
  /** The ticket has the row's id, but nothing else shows that it came from this row. */
  readonly isStranger: boolean;
}

/** Finds the ticket that each row already is. A ticket in `claimed` belongs to an earlier row. */
export async function matchRows(
  archive: ArchiveReads,
  rows: readonly KnownRow[],
  claimed: ReadonlySet<TicketId>,
): Promise<Match[]> {
  const found = await archive.findImported({
    externalIds: rows.flatMap(({ ticket, firstIds }) => [ticket.externalId ?? [], firstIds].flat()),
    importKeys: rows.flatMap((row) =>
      [row.importKey ?? [], row.keyWithoutId ?? [], row.firstKeys].flat()
    ),
    rowKeys: rows.map(({ rowKey }) => rowKey),
  });
  const by = (
    keyOf: (ticket: ImportedTicket) => string | null | undefined,
  ): Map<string | undefined | null, ImportedTicket> =>
    new Map(found.filter(keyOf).map((ticket) => [keyOf(ticket), ticket]));
  const byExternalId = by(({ externalId }) => externalId);
  const byKey = new Map([...by(({ id }) => id), ...by(({ origin }) => origin.importKey)]);
  const byRowKey = by(({ origin }) => origin.rowKey);
  const taken = new Set<TicketId>();

  function lookalikes(row: KnownRow): (ImportedTicket | undefined)[] {
    const fromFirstRelease = [
      ...row.firstKeys.map((key) => byKey.get(key)),
      ...row.firstIds.map((id) => byExternalId.get(id)).filter((each) =>
        each?.title === row.ticket.title
      ),
    ].filter((each) => !each?.origin.rowKey);
    return [
      byRowKey.get(row.rowKey),
      byKey.get(row.importKey),
      byKey.get(row.keyWithoutId),
      ...fromFirstRelease,
    ];
  }

  return rows.map((row) => {
    const holder = byExternalId.get(row.ticket.externalId);
    const own = lookalikes(row).find((each) =>
      each && !claimed.has(each.id) && !taken.has(each.id)
    );
    const isStranger = holder !== undefined && holder.id !== own?.id && !resembles(row, holder);
    const ticket = holder ?? own;
    if (ticket && !isStranger) taken.add(ticket.id);

    const keyHolder = byKey.get(row.importKey) ?? ticket;
    return {
      row: keyHolder?.id === ticket?.id ? row : { ...row, importKey: null },
      ticket,
      isStranger,
    };
  });
}

/** Two desks may use the same ids, and so may a program that creates tickets through the API. */
function resembles(
  { ticket, cells }: KnownRow,
  { title, createdAt, origin }: ImportedTicket,
): boolean {
  if (title === ticket.title || createdAt === ticket.createdAt) return true;
  if (origin.rowKey && ticket.createdAt === null) return true;
  return cells.some((cell) => oneLine(cell) === title);
}
