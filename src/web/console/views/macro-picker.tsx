import type { JSX } from "hono/jsx/jsx-runtime";
import type { Agent, Macro } from "../../../client/index.ts";
import { fillIn } from "../../../contract/vocabulary.ts";
import type { FormValues } from "../../forms.ts";
import { Icon, statusLabel } from "../../views/marks.tsx";
import type { TicketView, ViewProps } from "./ticket-view.ts";

const PREVIEW_LENGTH = 120;

/** The ids of the macros whose other actions go with the message. */
export function macrosCarried({ macros }: FormValues): string[] {
  return [...new Set(macros?.split("\n"))];
}

/** The draft with the macro that was chosen, as the script would have put it there. */
export function withMacro(view: TicketView): FormValues {
  const { values } = view.draft;
  const macro = view.macros.find(({ id }) => id === values.macro);
  if (!macro) return values;
  const { comment } = macro.actions;
  const typed = values.content?.trimEnd();
  return {
    ...values,
    content: [typed, textOf(macro, view)].filter(Boolean).join("\n\n"),
    // A macro can turn a reply into a note, but never a note into a reply.
    internal: comment?.internal ? "true" : values.internal,
    macros: [...macrosCarried(values), macro.id].join("\n"),
  };
}

export function MacroPicker({ view }: ViewProps): JSX.Element | null {
  const { macros, agents, ticket, place } = view;
  if (macros.length === 0) return null;
  return (
    <details class="macros">
      <summary class="button quiet" data-key="m" data-command="Insert a macro">
        <Icon name="bolt" />Macros
      </summary>
      <div class="macro-menu">
        <input
          type="search"
          class="if-scripted"
          placeholder="Find a macro"
          aria-label="Find a macro"
          autocomplete="off"
        />
        <ul>
          {macros.toSorted((a, b) => a.name.localeCompare(b.name)).map((macro) => (
            <li>
              <button
                type="submit"
                formaction={place.at(ticket.id, "/macro")}
                name="macro"
                value={macro.id}
                data-text={textOf(macro, view)}
                data-internal={macro.actions.comment?.internal ? "true" : undefined}
              >
                <bdi>{macro.name}</bdi>
                <span dir="auto">
                  {textOf(macro, view).slice(0, PREVIEW_LENGTH) || otherActionsOf(macro, agents)}
                </span>
              </button>
              <template>
                <Carried macro={macro} agents={agents} />
              </template>
            </li>
          ))}
        </ul>
        <p class="muted" role="status"></p>
      </div>
    </details>
  );
}

/** What a macro does beside its text. Unticked, only the text is sent. */
export function Carried(
  { macro, agents }: { macro: Macro; agents: readonly Agent[] },
): JSX.Element | null {
  const actions = otherActionsOf(macro, agents);
  if (!actions) return null;
  return (
    <label class="tick">
      <input type="checkbox" name="macros" value={macro.id} autocomplete="off" checked />
      <span>
        <b dir="auto">{macro.name}</b> will also {actions}
      </span>
    </label>
  );
}

function textOf({ actions }: Macro, { ticket, reader }: TicketView): string {
  return fillIn(actions.comment?.content ?? "", ticket, reader);
}

function otherActionsOf({ actions }: Macro, agents: readonly Agent[]): string {
  const { agentId, priority, addTags, removeTags, spam, status } = actions;
  const agent = agents.find(({ id }) => id === agentId);
  const parts = [
    agentId === null && "unassign it",
    agentId && `assign it to ${agent?.name ?? "an unknown agent"}`,
    priority && `set the priority to ${priority}`,
    addTags?.length && `tag it ${addTags.join(", ")}`,
    removeTags?.length && `untag ${removeTags.join(", ")}`,
    spam !== undefined && `mark it as ${spam ? "spam" : "not spam"}`,
    status && `move it to ${statusLabel(status)}`,
  ];
  return new Intl.ListFormat("en-GB").format(parts.filter((part) => typeof part === "string"));
}
