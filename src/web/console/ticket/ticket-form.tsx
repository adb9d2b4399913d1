import type { JSX } from "hono/jsx/jsx-runtime";
import type { NewTicket, Priority, Ticket } from "../../../client/index.ts";
import { asTyped, type Draft, type FormValues, timeIn } from "../../forms.ts";
import { SelectField, TextArea, TextField, TimeField } from "../../views/fields.tsx";
import { tagsIn, tagText } from "../tag-text.ts";
import { PRIORITY_OPTIONS } from "../views/labels.ts";

/** The fields that a new ticket and an edit share. */
export function TicketFields({ draft }: { draft: Draft }): JSX.Element {
  return (
    <>
      <TextField draft={draft} name="title" label="Title" focus />
      <TextArea draft={draft} name="description" label="Description" rows={9} />
      <div class="pair">
        <SelectField
          draft={draft}
          name="priority"
          label="Priority"
          options={PRIORITY_OPTIONS}
        />
        <TimeField draft={draft} name="dueAt" label="Due" />
        <TextField draft={draft} name="requester.name" label="Requester's name" />
        <TextField draft={draft} name="requester.email" label="Requester's email" />
      </div>
      <TextField
        draft={draft}
        name="cc"
        label="Cc"
        hint="Addresses that get each reply too. Separate them with commas."
      />
      <TextField draft={draft} name="tags" label="Tags" hint="Separate them with commas." />
    </>
  );
}

/** A ticket as those fields show it, with its due time in UTC. */
export function formValuesOf(
  { title, description, priority, dueAt, requester, cc, tags }: Ticket,
): FormValues {
  return {
    title,
    description: asTyped(description),
    priority,
    dueAt: dueAt?.slice(0, 16) ?? "",
    "requester.name": requester?.name ?? "",
    "requester.email": requester?.email ?? "",
    cc: cc.join(", "),
    tags: tags.map(tagText).join(", "),
  };
}

/** What those fields say. The API judges it. */
export function ticketFieldsOf(values: FormValues): NewTicket {
  const [name, email] = [values["requester.name"]?.trim(), values["requester.email"]?.trim()];
  return {
    title: values.title ?? "",
    description: values.description ?? "",
    priority: values.priority as Priority,
    dueAt: timeIn(values, "dueAt"),
    requester: name || email ? { name, email } : null,
    cc: addressesIn(values.cc),
    tags: tagsIn(values.tags),
  };
}

export function addressesIn(text: string = ""): string[] {
  return text.match(/[^\s,;]+/g) ?? [];
}
