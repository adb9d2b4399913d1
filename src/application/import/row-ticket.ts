import type { ImportOptions, Mapping } from "../../domain/import-options.ts";
import { isEmail, isLongerThan, LIMITS } from "../../domain/text.ts";
import type { HistoricTicket } from "../../domain/tickets/historic-ticket.ts";
import { PRIORITIES, type Priority, type Requester } from "../../domain/tickets/ticket.ts";
import { isOpen, type Status, STATUSES } from "../../domain/tickets/workflow.ts";
import { splitTags } from "./cell-text.ts";
import { KNOWN_DESKS, type KnownDesk } from "./known-desks.ts";
import { exactKey, nameKey, quote } from "./names.ts";
import { readComments } from "./row-comments.ts";
import type { RowFields } from "./row-fields.ts";

export interface RowTicket extends HistoricTicket {
  readonly assigneeName: string | null;
}

/** How one file's words translate. */
export interface Vocabulary {
  readonly statuses: ReadonlyMap<string, Status>;
  readonly priorities: ReadonlyMap<string, Priority>;
  readonly desk?: KnownDesk;
}

export function vocabularyOf(desk: KnownDesk | undefined, options: ImportOptions): Vocabulary {
  const desks = [...KNOWN_DESKS.toReversed(), desk];
  return {
    desk,
    statuses: dictionary(STATUSES, desks.map((each) => each?.statuses), options.mapStatus),
    priorities: dictionary(PRIORITIES, desks.map((each) => each?.priorities), options.mapPriority),
  };
}

/** The ticket in a row. It is sound only if the row has no errors afterwards. */
export function readTicket(row: RowFields, { statuses, priorities, desk }: Vocabulary): RowTicket {
  const status = translate(row, "status", statuses) ?? "New";
  const resolvedAt = row.date("resolvedAt") ?? row.date("closedAt");
  if (resolvedAt && isOpen(status)) {
    row.changes.push("The ticket is open, so its resolution date was dropped");
  }

  const tags = [
    ...new Set(row.all("tags").flatMap((cell) => splitTags(cell, desk?.tagsSeparatedBySpaces))),
  ];
  for (const tag of tags) row.checked("tags", tag, LIMITS.tag);
  if (tags.length > LIMITS.tags) {
    row.errors.set("tags", `Has ${tags.length} tags, and a ticket takes ${LIMITS.tags}.`);
  }

  return {
    ...readTexts(row),
    status,
    priority: translate(row, "priority", priorities) ?? "Medium",
    tags,
    requester: readRequester(row),
    assigneeName: row.line("assignee", LIMITS.name),
    externalId: row.line("externalId", LIMITS.externalId),
    createdAt: row.date("createdAt"),
    updatedAt: row.date("updatedAt"),
    dueAt: row.date("dueAt"),
    resolvedAt,
    comments: readComments(row),
  };
}

function readTexts(row: RowFields): { title: string; description: string } {
  const title = row.line("title", LIMITS.text) ?? "";
  if (!title) row.errors.set("title", "Title is required.");

  const tooLong = isLongerThan(title, LIMITS.title);
  const paragraphs = row.all("description");
  if (tooLong) {
    row.changes.push("A long title was shortened, and is in full at the top of the description");
  } else if (paragraphs.length === 0) {
    row.changes.push("There is no description, so the title stands in");
  }

  const description = [...tooLong || paragraphs.length === 0 ? [title] : [], ...paragraphs].join(
    "\n\n",
  );
  return {
    title: tooLong ? `${[...title].slice(0, LIMITS.title - 1).join("").trimEnd()}…` : title,
    description: row.checked("description", description, LIMITS.text),
  };
}

/** The name's column may also hold an address, or `Name <address>`. */
function readRequester(row: RowFields): Requester | null {
  let name = row.line("requesterName", LIMITS.name + LIMITS.email);
  let email = row.line("requesterEmail", LIMITS.email);
  if (name && !email && !row.isOwnExport) {
    const [, before, address = name] = /^([^<>]*?) ?<([^<>]+)>$/.exec(name) ?? [];
    if (isEmail(address)) [name, email] = [before || null, address];
  }
  if (email && !isEmail(email)) {
    row.errors.set("requesterEmail", `${quote(email)} is no email address.`);
  }
  if (!name && !email) return null;
  return {
    name: name && row.checked("requesterName", name, LIMITS.name),
    email: email && row.checked("requesterEmail", email, LIMITS.email),
  };
}

function translate<Ours extends string>(
  row: RowFields,
  field: "status" | "priority",
  known: ReadonlyMap<string, Ours>,
): Ours | undefined {
  const theirs = row.line(field, LIMITS.name);
  if (theirs === null) return undefined;

  const ours = known.get(exactKey(theirs)) ?? known.get(nameKey(theirs));
  if (ours === undefined) {
    const option = field === "status"
      ? "--map-status 'Theirs=Ours' (mapStatus)"
      : "--map-priority 'Theirs=Ours' (mapPriority)";
    const choices = (field === "status" ? STATUSES : PRIORITIES).join(", ");
    row.errors.set(
      field,
      `${quote(theirs)} is no known ${field}. Map it with ${option} to one of: ${choices}.`,
    );
  } else if (nameKey(ours) !== nameKey(theirs)) {
    row.changes.push(`The ${field} ${quote(theirs)} became ${ours}`);
  }
  return ours;
}

/** Later tables win over earlier ones, and the user's mapping over all. */
function dictionary<Ours extends string>(
  choices: readonly Ours[],
  tables: readonly (Partial<Record<Ours, readonly string[]>> | undefined)[],
  mapping: Mapping<Ours> = [],
): Map<string, Ours> {
  const pairs = tables.flatMap((table) =>
    choices.flatMap((ours) =>
      [ours, ...table?.[ours] ?? []].map((theirs) => [theirs, ours] as const)
    )
  );
  return new Map([
    ...[...pairs, ...mapping].map(([theirs, ours]) => [nameKey(theirs), ours] as const),
    ...mapping.map(([theirs, ours]) => [exactKey(theirs), ours] as const),
  ]);
}
