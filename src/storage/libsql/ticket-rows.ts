import { getTableColumns } from "drizzle-orm";
import { addressKey, foldCaseAndAccents } from "../../domain/text.ts";
import type { Origin } from "../../domain/tickets/historic-ticket.ts";
import type {
  TicketDetails,
  TicketListing,
  UnnumberedTicket,
} from "../../domain/tickets/ticket.ts";
import { agents, tickets } from "./schema.ts";

type TicketRow = typeof tickets.$inferSelect;
type DetailColumn =
  | keyof Omit<TicketDetails, "requester">
  | "titleKey"
  | `requester${"Name" | "Email" | "EmailKey"}`;
type StateColumn = Exclude<keyof TicketRow, DetailColumn | "number" | FixedColumn>;
type FixedColumn = "id" | "createdAt" | "externalId" | keyof Origin;

export type ListingRow =
  & Omit<TicketRow, "description" | "titleKey" | "requesterEmailKey" | keyof Origin>
  & { assigneeName: string | null };

const {
  description: _description,
  titleKey: _titleKey,
  importKey,
  rowKey,
  correctedVersion,
  requesterEmailKey: _requesterEmailKey,
  ...listed
} = getTableColumns(tickets);

export const originColumns = { importKey, rowKey, correctedVersion };
export type OriginRow = Pick<TicketRow, keyof Origin>;

export function toOrigin({ importKey, rowKey, correctedVersion }: OriginRow): Origin {
  return {
    importKey,
    rowKey: rowKey ?? undefined,
    correctedVersion: correctedVersion ?? undefined,
  };
}

/** To be selected from tickets joined with agents. */
export const listingColumns = { ...listed, assigneeName: agents.name };

export function toListing(row: ListingRow): TicketListing {
  const { assigneeId, assigneeName, requesterName: name, requesterEmail: email } = row;
  return {
    id: row.id,
    number: row.number,
    title: row.title,
    status: row.status,
    priority: row.priority,
    tags: row.tags,
    requester: name === null && email === null ? null : { name, email },
    assignee: assigneeId && assigneeName ? { id: assigneeId, name: assigneeName } : null,
    externalId: row.externalId,
    createdAt: row.createdAt,
    updatedAt: row.updatedAt,
    dueAt: row.dueAt,
    resolvedAt: row.resolvedAt,
    version: row.version,
    commentCount: row.commentCount,
  };
}

/** The columns that an edit may change. */
export function detailColumns(details: TicketDetails): Pick<TicketRow, DetailColumn> {
  const { title, description, priority, dueAt, tags, requester } = details;
  return {
    title,
    titleKey: foldCaseAndAccents(title),
    description,
    priority,
    dueAt,
    tags,
    requesterName: requester?.name ?? null,
    requesterEmail: requester?.email ?? null,
    requesterEmailKey: requester?.email ? addressKey(requester.email) : null,
  };
}

/** The columns that any change may change. */
export function stateColumns(ticket: UnnumberedTicket): Pick<TicketRow, StateColumn> {
  const { status, assignee, updatedAt, resolvedAt, version, commentCount } = ticket;
  return { status, assigneeId: assignee?.id ?? null, updatedAt, resolvedAt, version, commentCount };
}
