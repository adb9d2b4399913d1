import { type AgentId, asId, type KeyId, type Role } from "../../../client/index.ts";
import { ROLES } from "../../../contract/vocabulary.ts";
import { type Draft, once, readForm, timeIn } from "../../forms.ts";
import { LARGEST_PAGE, need, needAll } from "../../page-error.ts";
import {
  Confirm,
  FormKey,
  type Option,
  Refusal,
  Secret,
  SelectField,
  TextField,
  TimeField,
} from "../../views/fields.tsx";
import { Time } from "../../views/times.tsx";
import { allAgents, type PageContext } from "../context.ts";
import { handOverSecret, takeSecret } from "../session.ts";
import { renderPage, Sheet } from "../views/layout.tsx";

const PATH = "/admin/keys";

const ROLE_LABELS: Record<typeof ROLES[number], string> = {
  intake: "Intake: only creates tickets",
  reader: "Reader: reads everything",
  agent: "Agent: works on tickets",
  admin: "Admin: also manages the desk",
  mailer: "Mailer: only hands in mail",
};

export function showKeys(c: PageContext): Promise<Response> {
  return keysPage(c, { values: { role: "agent" } });
}

export async function createKey(c: PageContext): Promise<Response> {
  const { keys } = c.get("desk");
  const values = await readForm(c);
  const issued = await keys.create({
    name: values.name ?? "",
    role: values.role as Role,
    agentId: asId<AgentId>(values.agentId ?? ""),
    expiresAt: timeIn(values, "expiresAt"),
  }, once(values));
  if (!issued.ok) return keysPage(c, { values, problem: issued.error });

  return handOverSecret(c, PATH, issued.value.secret);
}

export async function revokeKey(c: PageContext): Promise<Response> {
  const result = await c.get("desk").keys.revoke(asId<KeyId>(c.req.param("id") ?? ""));
  if (!result.ok && result.error.code !== "key.not_found") await need(result);
  return c.redirect(PATH, 303);
}

async function keysPage(c: PageContext, draft: Draft): Promise<Response> {
  const [keys, agents] = await Promise.all([
    needAll(c.get("desk").keys.walk(LARGEST_PAGE)),
    allAgents(c),
  ]);
  const agentOptions = agents.filter(({ active }) => active)
    .map(({ id, name }): Option => [id, name]);

  return renderPage(
    c,
    { title: "Keys", current: PATH, status: draft.problem?.status },
    <Sheet title="Keys">
      <p class="muted">
        People sign in with a key, and programs call the API with one. Give each their own.
      </p>
      <Secret of="new key" {...takeSecret(c)} />
      <ul class="box rows">
        {keys.map(({ id, name, role, agentId, expiresAt }) => (
          <li>
            <p>
              <b>{name}</b> <span class="tag">{role}</span>
              {agentId && (
                <span class="muted">
                  acts as {agents.find((agent) => agent.id === agentId)?.name}
                </span>
              )}
              {expiresAt && (
                <span class="muted">
                  until <Time at={expiresAt} />
                </span>
              )}
            </p>
            <Confirm
              label="Revoke"
              action={`${PATH}/${id}`}
              warning="Whoever uses it is locked out at once."
            />
          </li>
        ))}
      </ul>
      <form method="post" class="box">
        <h2>Issue a key</h2>
        <Refusal problem={draft.problem} />
        <FormKey draft={draft} />
        <div class="pair">
          <TextField draft={draft} name="name" label="Name" hint="Who or what will use it." />
          <SelectField
            draft={draft}
            name="role"
            label="Role"
            options={ROLES.map((role) => [role, ROLE_LABELS[role]])}
          />
          <SelectField
            draft={draft}
            name="agentId"
            label="Acts as"
            options={[["", "Its own name"], ...agentOptions]}
          />
          <TimeField draft={draft} name="expiresAt" label="Expires" />
        </div>
        <div class="buttons">
          <button type="submit" class="primary">Issue key</button>
        </div>
      </form>
    </Sheet>,
  );
}
