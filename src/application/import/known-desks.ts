import type { ImportField } from "../../domain/import-options.ts";
import type { Priority } from "../../domain/tickets/ticket.ts";
import type { Status } from "../../domain/tickets/workflow.ts";

/** What a desk calls things in its export. Names match ignoring case, accents and punctuation. */
export interface KnownDesk {
  readonly name: string;
  /** Where a file has several of a field's headers, the earlier one wins. */
  readonly headers: Partial<Record<ImportField, readonly string[]>>;
  readonly statuses?: Partial<Record<Status, readonly string[]>>;
  readonly priorities?: Partial<Record<Priority, readonly string[]>>;
  readonly tagsSeparatedBySpaces?: boolean;
}

/** Cells that say "nothing", in any column but the title and the description. */
export const PLACEHOLDERS: readonly string[] = ["-", "Unassigned", "No Agent"];

/**
 * To add a desk, add its entry. Edgedesk's own names for fields, statuses and priorities are always
 * known. A file's own desk is asked first, and then all in this order.
 */
export const KNOWN_DESKS: readonly KnownDesk[] = [
  {
    name: "Jira",
    headers: {
      title: ["Summary"],
      externalId: ["Issue key", "Issue id"],
      requesterName: ["Reporter"],
      createdAt: ["Created"],
      updatedAt: ["Updated"],
      resolvedAt: ["Resolved"],
      dueAt: ["Due date"],
      tags: ["Labels"],
    },
    statuses: {
      New: ["Open", "To Do", "Backlog", "Waiting for support"],
      Triaged: ["Selected for Development", "Reopened"],
      InProgress: ["Patch Available", "In Review", "Work in progress", "Escalated"],
      Waiting: ["Waiting for customer", "Waiting for approval", "Blocked"],
      Resolved: ["Done", "Completed"],
      Closed: ["Canceled", "Cancelled", "Declined"],
    },
    priorities: {
      Low: ["Lowest", "Minor", "Trivial"],
      Medium: ["Major"],
      Critical: ["Highest", "Blocker"],
    },
  },
  {
    name: "Zendesk",
    headers: {
      title: ["Subject"],
      externalId: ["Id"],
      requesterName: ["Requester"],
      requesterEmail: ["Requester email"],
      createdAt: ["Created at"],
      updatedAt: ["Updated at"],
      resolvedAt: ["Solved at"],
      dueAt: ["Due date"],
    },
    statuses: { Triaged: ["Open"], Waiting: ["Pending", "Hold", "On-hold"], Resolved: ["Solved"] },
    priorities: { Medium: ["Normal"], Critical: ["Urgent"] },
    tagsSeparatedBySpaces: true,
  },
  {
    name: "Freshdesk",
    headers: {
      title: ["Subject"],
      externalId: ["Ticket ID"],
      assignee: ["Agent"],
      requesterName: ["Full name"],
      requesterEmail: ["Email"],
      createdAt: ["Created time"],
      updatedAt: ["Last update time"],
      resolvedAt: ["Resolved time"],
      closedAt: ["Closed time"],
      dueAt: ["Due by Time"],
    },
    statuses: {
      New: ["Open"],
      Waiting: ["Pending", "Waiting on Customer", "Waiting on Third Party"],
    },
    priorities: { Critical: ["Urgent"] },
  },
  {
    name: "osTicket",
    headers: {
      title: ["Subject"],
      externalId: ["Ticket Number"],
      status: ["Current Status"],
      assignee: ["Agent Assigned"],
      requesterName: ["From"],
      requesterEmail: ["From Email"],
      createdAt: ["Date Created"],
      updatedAt: ["Last Updated"],
      closedAt: ["Closed Date"],
      dueAt: ["Due Date"],
    },
    statuses: { New: ["Open"], Closed: ["Archived", "Deleted"] },
    priorities: { Medium: ["Normal"], Critical: ["Emergency"] },
  },
  {
    name: "GitHub",
    headers: {
      description: ["body"],
      externalId: ["number"],
      status: ["state"],
      requesterName: ["author", "user.login"],
      assignee: ["assignee.login"],
      tags: ["labels"],
      createdAt: ["created_at"],
      closedAt: ["closed_at"],
    },
    statuses: { New: ["open"] },
  },
];
