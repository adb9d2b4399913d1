import type { Child } from "hono/jsx";
import type { JSX } from "hono/jsx/jsx-runtime";
import { type Draft, messagesFor } from "../forms.ts";

interface FieldProps {
  readonly draft: Draft;
  /** The API's path for it, so that its errors find it. */
  readonly name: string;
  readonly label: string;
  readonly hint?: Child;
}

/** Not `type="email"`, which refuses an address with letters beyond ASCII before its @. */
const EMAIL_KEYBOARD = { inputmode: "email", autocapitalize: "none", spellcheck: false } as const;

export type Option = readonly [value: string, label: string];

interface TextFieldProps extends FieldProps {
  readonly type?: "password" | "file" | "datetime-local";
  readonly focus?: boolean;
  readonly readonly?: boolean;
  /** It asks for the user's own name or address, which the browser may fill in. */
  readonly own?: "name" | "email";
}

export function TextField(props: TextFieldProps): JSX.Element {
  const { draft, name, type = "text", focus, readonly, own } = props;
  return (
    <Field {...props}>
      <input
        {...control(props)}
        type={type}
        value={draft.values[name]}
        autofocus={focus}
        readonly={readonly}
        dir="auto"
        {...own && { autocomplete: own }}
        {...own === "email" && EMAIL_KEYBOARD}
        {...type === "password" && { autocomplete: "current-password" }}
      />
    </Field>
  );
}

export function TextArea(props: FieldProps & { rows: number; keepAs?: string }): JSX.Element {
  // HTML drops a line break right after the tag, which would otherwise be the text's own.
  const text = `\n${props.draft.values[props.name] ?? ""}`;
  return (
    <Field {...props}>
      <textarea {...control(props)} rows={props.rows} dir="auto" data-keep={props.keepAs}>
        {text}
      </textarea>
    </Field>
  );
}

export function SelectField(props: FieldProps & { options: readonly Option[] }): JSX.Element {
  return (
    <Field {...props}>
      <select {...control(props)}>
        <Options options={props.options} chosen={props.draft.values[props.name]} />
      </select>
    </Field>
  );
}

/** A form has at most one of these, and `zone` says what its value means. */
export function TimeField(props: FieldProps): JSX.Element {
  const zone = props.draft.values.zone ?? "UTC";
  return (
    <>
      <TextField
        {...props}
        type="datetime-local"
        hint={
          <>
            Optional. In <span data-zone>{zone}</span> time.
          </>
        }
      />
      <input type="hidden" name="zone" value={zone} />
    </>
  );
}

interface TickProps {
  readonly name: string;
  readonly value: string;
  readonly checked: boolean;
  readonly children: Child;
}

export function Tick({ name, value, checked, children }: TickProps): JSX.Element {
  return (
    <label class="tick">
      <input type="checkbox" name={name} value={value} checked={checked} />
      {children}
    </label>
  );
}

/** A box that sends `true`. */
export function FlagField({ draft, name, label }: Omit<FieldProps, "hint">): JSX.Element {
  return <Tick name={name} value="true" checked={draft.values[name] === "true"}>{label}</Tick>;
}

export function Options(
  { options, chosen }: { options: readonly Option[]; chosen?: string | null },
): JSX.Element {
  return (
    <>
      {options.map(([value, label]) => (
        <option value={value} selected={value === chosen}>{label}</option>
      ))}
    </>
  );
}

export function optionsOf(values: readonly string[]): Option[] {
  return values.map((value) => [value, value]);
}

export function Hidden(
  { values }: { values: Readonly<Record<string, string | number | undefined>> },
): JSX.Element {
  const given = Object.entries(values).filter(([, value]) => value !== undefined);
  return <>{given.map(([name, value]) => <input type="hidden" name={name} value={value} />)}</>;
}

/**
 * After a failure the key stays, since the write may have been stored; unless it is the key that
 * failed.
 */
export function FormKey({ draft }: { draft?: Draft }): JSX.Element {
  const kept = draft?.problem?.code === "idempotency.key.reused"
    ? undefined
    : draft?.values.formKey;
  return <Hidden values={{ formKey: kept ?? crypto.randomUUID() }} />;
}

function Field(
  { draft, name, label, hint, children }: FieldProps & { children: Child },
): JSX.Element {
  const messages = messagesFor(draft, name);
  return (
    <div class="field">
      <label for={name}>{label}</label>
      {children}
      <p id={`${name}-note`} class={messages.length > 0 ? "invalid" : "hint"}>
        {messages.join(" ") || hint}
      </p>
    </div>
  );
}

function control({ draft, name }: FieldProps): Record<string, string | undefined> {
  const invalid = messagesFor(draft, name).length > 0;
  return {
    id: name,
    name,
    // On Back, a browser would put old values beside a new version and a new form key.
    autocomplete: "off",
    "aria-describedby": `${name}-note`,
    "aria-invalid": invalid ? "true" : undefined,
  };
}
