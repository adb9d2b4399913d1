import type { JSX } from "hono/jsx/jsx-runtime";
import type { Ticket } from "../../../client/index.ts";
import type { Draft } from "../../forms.ts";
import { Confirm, FormKey, Hidden, TextArea } from "../../views/fields.tsx";

/** What only an admin may do to a ticket, and nobody can undo. */
export function TicketRemovals({ ticket, draft }: { ticket: Ticket; draft: Draft }): JSX.Element {
  const { id, version } = ticket;
  return (
    <>
      <Confirm
        label="Redact text"
        action={`/tickets/${id}/redact`}
        warning="It becomes [redacted] everywhere in this ticket, for good. Mail that was sent and the contents of files stay as they are."
        open={draft.values.text !== undefined}
      >
        <FormKey />
        <Hidden values={{ version }} />
        <TextArea draft={draft} name="text" label="Text to redact" rows={2} />
      </Confirm>
      <Confirm
        label="Erase ticket"
        action={`/tickets/${id}/delete`}
        warning="Its comments, files and history go with it, for good."
      >
        <Hidden values={{ version }} />
      </Confirm>
    </>
  );
}
