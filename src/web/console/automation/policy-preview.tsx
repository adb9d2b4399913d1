import type { JSX } from "hono/jsx/jsx-runtime";
import { createPolicyBody } from "../../../contract/slas.ts";
import {
  businessTime,
  CLOCK_NAMES,
  instantAt,
  MINUTE,
  PRIORITIES,
} from "../../../contract/vocabulary.ts";
import { type FormValues, readForm } from "../../forms.ts";
import { Time } from "../../views/times.tsx";
import type { PageContext } from "../context.ts";
import { CLOCK_LABELS } from "../views/labels.ts";
import { PriorityMark } from "../views/marks.tsx";
import { policyIn } from "./policy-form.ts";

/** The editor's script asks for this as the admin types. */
export async function showPreview(c: PageContext): Promise<Response> {
  return await c.html(<Preview values={await readForm(c)} />);
}

export function Preview({ values }: { values: FormValues }): JSX.Element {
  const { data } = createPolicyBody.safeParse({ ...policyIn(values), name: "Preview", if: {} });
  if (!data) return <p class="muted">Some target or hour is not valid yet. Save to see which.</p>;
  const priorities = PRIORITIES.filter((priority) => data.targets[priority]).reverse();
  if (priorities.length === 0) return <p class="muted">Give a target to see its deadline.</p>;

  const [time, now] = [businessTime(data.calendar), Date.now()];
  return (
    <table class="targets">
      <ClockHeadings />
      <tbody>
        {priorities.map((priority) => (
          <tr>
            <th scope="row">
              <PriorityMark priority={priority} />
            </th>
            {CLOCK_NAMES.map((clock) => {
              const minutes = data.targets[priority]?.[`${clock}Minutes`];
              return (
                <td>
                  {minutes ? <Time at={instantAt(time.after(now, minutes * MINUTE))} /> : "–"}
                </td>
              );
            })}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

export function ClockHeadings(): JSX.Element {
  return (
    <thead>
      <tr>
        <th>Priority</th>
        {CLOCK_NAMES.map((clock) => <th>{CLOCK_LABELS[clock]}</th>)}
      </tr>
    </thead>
  );
}
