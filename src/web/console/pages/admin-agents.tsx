import { type AgentId, asId } from "../../../client/index.ts";
import { blame, type Draft, once, readForm } from "../../forms.ts";
import { FormKey, Refusal, TextField } from "../../views/fields.tsx";
import { Person } from "../../views/marks.tsx";
import { allAgents, type PageContext } from "../context.ts";
import { renderPage, Sheet } from "../views/layout.tsx";

const PATH = "/admin/agents";

export function showAgents(c: PageContext): Promise<Response> {
  return agentsPage(c, undefined, c.req.query("edit"));
}

export async function createAgent(c: PageContext): Promise<Response> {
  const values = await readForm(c);
  const agent = await c.get("desk").agents.create(
    { name: values.name ?? "", email: values.email, notify: values.notify === "true" },
    once(values),
  );
  return agent.ok
    ? c.redirect(PATH, 303)
    : agentsPage(c, { values, problem: blame(agent.error, "agent.name.taken", "name") });
}

export async function changeAgent(c: PageContext): Promise<Response> {
  const id = asId<AgentId>(c.req.param("id") ?? "");
  const values = await readForm(c);
  const edits = values.active
    ? { active: values.active === "true" }
    : { name: values.name, email: values.email, notify: values.notify === "true" };
  const agent = await c.get("desk").agents.update(id, edits);
  return agent.ok
    ? c.redirect(PATH, 303)
    : agentsPage(c, { values, problem: blame(agent.error, "agent.name.taken", "name") }, id);
}

async function agentsPage(
  c: PageContext,
  refused: Draft | undefined,
  editedId?: string,
): Promise<Response> {
  const agents = await allAgents(c);
  const edited = agents.find(({ id }) => id === editedId);
  const { name, email, notify = true } = edited ?? {};
  const draft = refused ?? { values: { name, email: email ?? "", notify: `${notify}` } };

  return renderPage(
    c,
    { title: "Agents", current: PATH, status: refused?.problem?.status },
    <Sheet title="Agents">
      <p class="muted">
        Tickets are assigned to agents. To let one sign in, issue a key that acts as them.
      </p>
      <ul class="box rows">
        {agents.map(({ id, name, email, active, notify }) => (
          <li>
            <p>
              <Person name={name} /> <span class="muted">{email}</span>{" "}
              {email && !notify && <span class="tag">No notices</span>}
              {!active && <span class="tag">Inactive</span>}
            </p>
            <a class="button quiet" href={`${PATH}?edit=${id}`} aria-label={`Edit ${name}`}>
              Edit
            </a>
            <form method="post" action={`${PATH}/${id}`}>
              <button type="submit" class="quiet" name="active" value={`${!active}`}>
                {active ? "Deactivate" : "Reactivate"}
              </button>
            </form>
          </li>
        ))}
      </ul>
      <form method="post" action={edited ? `${PATH}/${edited.id}` : PATH} class="box">
        <h2>{edited ? `Edit ${edited.name}` : "Add an agent"}</h2>
        <Refusal problem={refused?.problem} />
        {!edited && <FormKey draft={draft} />}
        <div class="pair">
          <TextField draft={draft} name="name" label="Name" focus={edited !== undefined} />
          <TextField draft={draft} name="email" label="Email" hint="Optional." />
        </div>
        <label class="tick">
          <input
            type="checkbox"
            name="notify"
            value="true"
            checked={draft.values.notify === "true"}
          />
          Notify by mail when a ticket is assigned to them, and when its requester writes
        </label>
        <div class="buttons">
          <button type="submit" class="primary">{edited ? "Save changes" : "Add agent"}</button>
          {edited && <a class="button quiet" href={PATH}>Cancel</a>}
        </div>
      </form>
    </Sheet>,
  );
}
