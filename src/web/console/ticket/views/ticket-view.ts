import type { Agent, Comment, Ticket } from "../../../../client/index.ts";
import type { Draft } from "../../../forms.ts";
import type { Place } from "../place.ts";
import type { TicketSheet } from "../sheet.ts";

/** The id of the reply box's form. Controls all over the page belong to it. */
export const WORK = "work";

/** What the parts of a ticket's page share. */
export interface TicketView extends TicketSheet {
  readonly ticket: Ticket;
  readonly draft: Draft;
  readonly place: Place;
  /** The name of whoever is signed in, and their entry on the roster. */
  readonly reader: string;
  readonly me?: Agent;
  /** What other people wrote while the draft was being written. */
  readonly arrivals: readonly Comment[];
  readonly editable: boolean;
  readonly mayTake: boolean;
  readonly isAdmin: boolean;
}

export interface ViewProps {
  readonly view: TicketView;
}
