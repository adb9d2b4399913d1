import type { JSX } from "hono/jsx/jsx-runtime";
import type { Channel, NewRule, Priority, Rule, Status } from "../../../client/index.ts";
import { TRIGGERS } from "../../../contract/vocabulary.ts";
import { type Draft, flagIn, type FormValues, linesIn } from "../../forms.ts";
import { AnyOf, OneOf } from "../../views/choices.tsx";
import { optionsOf, SelectField, TextArea, TextField } from "../../views/fields.tsx";
import { ActionFields, actionsIn, actionValues } from "./action-fields.tsx";
import type { FieldsProps } from "./editor.tsx";
import { IDLE_UNITS, idleMinutesIn, idleTimeOf } from "./idle-time.ts";
import { CHANNEL_OPTIONS, PRIORITY_OPTIONS, STATUS_OPTIONS } from "./options.ts";
import { TRIGGER_WORDS } from "./sentences.tsx";

const ADDRESSES = "One address or @domain a line.";

export function ruleValues(rule: Rule): FormValues {
  const conditions = Object.entries(rule.if).map((
    [name, given],
  ) => [`if.${name}`, [given].flat().join("\n")]);
  return {
    name: rule.name,
    when: rule.when,
    ...rule.idleMinutes !== null && idleTimeOf(rule.idleMinutes),
    ...Object.fromEntries(conditions),
    ...actionValues("then", rule.then),
  };
}

/** Without `position` and `active`, which an edit leaves as they are. */
export function ruleIn(values: FormValues): Omit<NewRule, "position" | "active"> {
  return {
    name: values.name ?? "",
    when: values.when as Rule["when"],
    idleMinutes: values.when === "Idle" ? idleMinutesIn(values) : null,
    if: {
      words: linesIn(values["if.words"]),
      requesters: linesIn(values["if.requesters"]),
      recipients: linesIn(values["if.recipients"]),
      channels: linesIn<Channel>(values["if.channels"]),
      statuses: linesIn<Status>(values["if.statuses"]),
      priorities: linesIn<Priority>(values["if.priorities"]),
      tags: linesIn(values["if.tags"]),
      unassigned: flagIn(values["if.unassigned"]),
    },
    then: actionsIn("then", values),
  };
}

export function RuleFields({ draft, agents }: FieldsProps): JSX.Element {
  const field = (name: string, label: string) => ({ draft, name: `if.${name}`, label });
  return (
    <>
      <Trigger draft={draft} />
      <section class="box">
        <h2>
          If <span class="muted">All that you fill in must hold. Of a list, one is enough.</span>
        </h2>
        <div class="pair">
          <TextArea
            {...field("words", "It mentions")}
            rows={2}
            hint="In the title or message. One phrase a line."
          />
          <TextArea {...field("tags", "It is tagged")} rows={2} hint="One a line." />
          <TextArea {...field("requesters", "It is from")} rows={2} hint={ADDRESSES} />
          <TextArea {...field("recipients", "It was sent to")} rows={2} hint={ADDRESSES} />
        </div>
        <AnyOf {...field("statuses", "Its status is")} options={STATUS_OPTIONS} />
        <AnyOf {...field("priorities", "Its priority is")} options={PRIORITY_OPTIONS} />
        <div class="pair">
          <AnyOf {...field("channels", "Its channel is")} options={CHANNEL_OPTIONS} />
          <OneOf
            {...field("unassigned", "Its assignee is")}
            blank="Anybody or nobody"
            options={[["true", "Nobody"], ["false", "Somebody"]]}
          />
        </div>
      </section>
      <ActionFields draft={draft} agents={agents} member="then" heading="Then" />
    </>
  );
}

function Trigger({ draft }: { draft: Draft }): JSX.Element {
  // No ticket has an SLA, so that trigger shows only on a rule that has it.
  const triggers = TRIGGERS.filter((each) => each !== "SlaBreached" || each === draft.values.when);
  return (
    <section class="box trigger">
      <h2>When</h2>
      <SelectField
        draft={draft}
        name="when"
        label="Run it when"
        options={triggers.map((each) => [each, TRIGGER_WORDS[each]])}
      />
      <div class="idle">
        <TextField draft={withIdleError(draft)} name="idleAmount" label="Idle for" />
        <SelectField draft={draft} name="idleUnit" label="Unit" options={optionsOf(IDLE_UNITS)} />
        <p class="hint">
          The rule leaves alone what was already idle that long at its last edit. Resuming or moving
          it is an edit too.
        </p>
      </div>
    </section>
  );
}

/** The API's own words count in minutes, whatever the unit. */
function withIdleError({ values, problem }: Draft): Draft {
  const errors = { idleAmount: ["Must be from 1 minute to 5 years."] };
  return { values, problem: problem?.errors?.idleMinutes ? { ...problem, errors } : undefined };
}
