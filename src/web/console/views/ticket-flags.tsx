import type { JSX } from "hono/jsx/jsx-runtime";
import type { Ticket } from "../../../client/index.ts";
import { Icon } from "../../views/marks.tsx";
import { Time } from "../../views/times.tsx";

/** What to know before reading a ticket. `earlier` is the one that it follows up. */
export function TicketFlags(
  { ticket, earlier }: { ticket: Ticket; earlier?: Ticket },
): JSX.Element {
  return (
    <p class="flags">
      {ticket.awaitingReplySince && (
        <span>
          <span class="mark awaiting">
            <Icon name="clock" />Awaiting a reply
          </span>{" "}
          since <Time at={ticket.awaitingReplySince} />
        </span>
      )}
      {earlier && (
        <span>
          Follows up <a class="link" href={`/tickets/${earlier.id}`}>#{earlier.number}</a>
        </span>
      )}
    </p>
  );
}
