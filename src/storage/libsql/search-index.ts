import { detailsDocument, type TicketDetails } from "../../domain/tickets/ticket.ts";
import { readQuery, type TicketFilter } from "../../domain/tickets/ticket-search.ts";

/** What the full-text index holds of a ticket's details: their words, and a token for each tag. */
export function indexedDetails(details: TicketDetails): string {
  return [detailsDocument(details), ...details.tags.map(tagToken)].join(" ");
}

/** The part of a filter that the full-text index answers, as an FTS5 query. */
export function matchExpression({ q, tags }: TicketFilter): string | undefined {
  const query = q === undefined ? undefined : readQuery(q);
  // A term holds only letters, marks, digits and spaces, so quotes keep it from being an operator.
  const terms = query && "terms" in query ? query.terms.map((term) => `"${term}"*`) : [];
  const anyTag = tags ? [`(${tags.map((tag) => `"${tagToken(tag)}"`).join(" OR ")})`] : [];
  return [...terms, ...anyTag].join(" AND ") || undefined;
}

/** No word starts with §, so no `q` finds it. The tokenizer would split at ASCII punctuation. */
function tagToken(tag: string): string {
  return `§${tag.replace(/[^a-z0-9]/gu, (character) => `§${character.codePointAt(0)}§`)}`;
}
