import type { AgentId } from "../ids.ts";
import { distinctAddresses } from "../text.ts";
import type { Comment, Ticket, UnnumberedTicket } from "../tickets/ticket.ts";
import type { Opening, TicketChange } from "../tickets/ticket-changes.ts";
import { type NewMail, newMail, type OutgoingMail } from "./outgoing-mail.ts";
import { newMailToken } from "./tokens.ts";

/** A decision, and the mail that goes into its commit. */
export interface WithMail<Decision> {
  readonly decision: Decision;
  readonly mails: readonly OutgoingMail[];
}

/** Who gets the ticket's public comments. */
export function recipientsOf(
  { requester, cc, spam }: Pick<Ticket, "requester" | "cc" | "spam">,
): string[] {
  return spam ? [] : distinctAddresses([...requester?.email ? [requester.email] : [], ...cc]);
}

export function acknowledge(opening: Opening): WithMail<Opening> {
  const { ticket, isAutomatic } = opening;
  const recipients = recipientsOf({ ...ticket, cc: [] });
  const isOwed = ticket.channel !== "Api" && !isAutomatic && recipients.length > 0;
  return queued(
    opening,
    isOwed ? [{ ticketId: ticket.id, purpose: "Acknowledgement", recipients, turn: 0 }] : [],
  );
}

/** `actingAgent` is whoever decided, if an agent did. */
export function announce(
  change: TicketChange,
  actingAgent: AgentId | null,
): WithMail<TicketChange> {
  const { ticket, comments } = change;
  const recipients = recipientsOf(ticket);
  const mailed = comments.filter((each) =>
    recipients.length > 0 && !each.internal && !each.fromRequester
  );
  const marked = (comment: Comment): Comment =>
    mailed.includes(comment)
      ? { ...comment, delivery: { state: "Queued", detail: null } }
      : comment;

  return queued(
    {
      ...change,
      comments: comments.map(marked),
      ticket: { ...ticket, comments: ticket.comments.map(marked) },
    },
    [
      ...mailed.map(({ id, position }): NewMail => ({
        ticketId: ticket.id,
        purpose: "Comment",
        commentId: id,
        recipients,
        turn: position,
      })),
      ...notices(change, actingAgent),
    ],
  );
}

/** Whether the agent has an address and wants them is seen when they are sent. */
function notices(
  { ticket, comments, events }: TicketChange,
  actingAgent: AgentId | null,
): NewMail[] {
  const { id: ticketId, assignee, spam } = ticket;
  if (!assignee || spam) return [];
  const isHandedOver = assignee.id !== actingAgent &&
    events.some(({ eventType, actor }) =>
      eventType === "ticket.assignee_changed" && actor !== assignee.name
    );
  const about = { ticketId, agentId: assignee.id };
  return [
    ...isHandedOver ? [{ ...about, purpose: "Assigned" as const }] : [],
    ...comments.filter(({ fromRequester }) => fromRequester)
      .map(({ id }): NewMail => ({ ...about, purpose: "RequesterWrote", commentId: id })),
  ];
}

function queued<Decision extends { ticket: UnnumberedTicket }>(
  decision: Decision,
  mails: readonly NewMail[],
): WithMail<Decision> {
  const { ticket } = decision;
  if (mails.length === 0) return { decision, mails: [] };
  return {
    decision: { ...decision, ticket: { ...ticket, mailToken: ticket.mailToken ?? newMailToken() } },
    mails: mails.map((mail) => newMail(mail, ticket.updatedAt)),
  };
}
