import type { JSX } from "hono/jsx/jsx-runtime";
import { FormKey, Hidden, TextArea, TextField } from "../../../views/fields.tsx";
import { Confirm } from "../../views/confirm.tsx";
import type { ViewProps } from "./ticket-view.ts";

/** What nobody can undo. Only an admin may redact and erase. */
export function TicketRemovals({ view }: ViewProps): JSX.Element {
  const { ticket: { id, version }, draft, place, editable, isAdmin } = view;
  const shownVersion = (form: string): JSX.Element => (
    <span id={`${form}-version`} data-refresh hidden>
      <Hidden values={{ version }} />
    </span>
  );
  return (
    <>
      {(editable || draft.values.into !== undefined) && (
        <Confirm
          label="Merge"
          command="Merge…"
          action={place.at(id, "/merge")}
          warning="This ticket is closed for good, and the other shows both histories."
          open={draft.values.into !== undefined}
        >
          <FormKey />
          <TextField draft={draft} name="into" label="Into ticket number" />
        </Confirm>
      )}
      {isAdmin && (
        <>
          <Confirm
            label="Redact text"
            action={place.at(id, "/redact")}
            warning="It becomes [redacted] everywhere in this ticket, for good. Mail that was sent and the contents of files stay as they are."
            open={draft.values.text !== undefined}
          >
            <FormKey />
            {shownVersion("redact")}
            <TextArea draft={draft} name="text" label="Text to redact" rows={2} />
          </Confirm>
          <Confirm
            label="Erase ticket"
            action={place.at(id, "/delete")}
            warning="Its comments, files and history go with it, for good."
          >
            {shownVersion("erase")}
          </Confirm>
        </>
      )}
    </>
  );
}
