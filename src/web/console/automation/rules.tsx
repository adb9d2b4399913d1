import type { JSX } from "hono/jsx/jsx-runtime";
import { asId, type Rule, type RuleId } from "../../../client/index.ts";
import { once, readForm } from "../../forms.ts";
import { LARGEST_PAGE, need, needAll } from "../../page-error.ts";
import { allAgents, type PageContext } from "../context.ts";
import type { Editor } from "./editor.tsx";
import { listPage, Row } from "./listing.tsx";
import { RuleFields, ruleIn, ruleValues } from "./rule-fields.tsx";
import { RuleSentence } from "./sentences.tsx";

const PATH = "/admin/rules";

export const RULES: Editor<Rule> = {
  path: PATH,
  title: "Rules",
  noun: "rule",
  needs: "administer",
  list: showRules,
  calls: (desk) => desk.rules,
  valuesOf: ruleValues,
  fields: (props) => <RuleFields {...props} />,
  save: ({ rules }, values, id) =>
    id ? rules.update(id, ruleIn(values)) : rules.create(ruleIn(values), once(values)),
};

export async function pauseRule(c: PageContext): Promise<Response> {
  const id = asId<RuleId>(c.req.param("id") ?? "");
  const { active } = await readForm(c);
  await need(c.get("desk").rules.update(id, { active: active === "true" }));
  return c.redirect(`${PATH}#${id}`, 303);
}

/** The form names the place and not a direction, so sending it twice moves the rule once. */
export async function moveRule(c: PageContext): Promise<Response> {
  const id = c.req.param("id");
  const to = Number((await readForm(c)).to);
  const rules = await allRules(c);
  const moved = rules.find((rule) => rule.id === id);
  if (moved && to >= 0) {
    const order = rules.filter((rule) => rule !== moved).toSpliced(to, 0, moved);
    // The positions in use are dealt out again, so that only the rules that move are edited.
    const taken = [...new Set(rules.map(({ position }) => position))];
    const positions = taken.length === rules.length ? taken : rules.map((_, index) => index + 1);
    for (const [index, rule] of order.entries()) {
      const position = positions[index];
      if (position !== rule.position) await need(c.get("desk").rules.update(rule.id, { position }));
    }
  }
  return c.redirect(moved ? `${PATH}#${moved.id}` : PATH, 303);
}

async function showRules(c: PageContext): Promise<Response> {
  const [rules, agents] = await Promise.all([allRules(c), allAgents(c)]);
  return listPage(
    c,
    RULES,
    "Rules act on tickets by themselves, from the top down. Each sees what the ones above it did.",
    rules.map((rule, index) => (
      <Row
        path={PATH}
        item={rule}
        badge={rule.active ? undefined : "Paused"}
        controls={<Controls rule={rule} index={index} count={rules.length} />}
      >
        <RuleSentence rule={rule} agents={agents} />
      </Row>
    )),
  );
}

function Controls(
  { rule: { id, name, active }, index, count }: { rule: Rule; index: number; count: number },
): JSX.Element {
  const verb = active ? "Pause" : "Resume";
  const move = (way: string, sign: string, to: number): JSX.Element => (
    <button
      type="submit"
      class="quiet"
      name="to"
      value={to}
      disabled={to < 0 || to === count}
      aria-label={`Move ${name} ${way}`}
      title={`Move ${way}`}
    >
      {sign}
    </button>
  );
  return (
    <>
      <form method="post" action={`${PATH}/${id}/move`}>
        {move("up", "↑", index - 1)}
        {move("down", "↓", index + 1)}
      </form>
      <form method="post" action={`${PATH}/${id}/pause`}>
        <button
          type="submit"
          class="quiet pause"
          name="active"
          value={`${!active}`}
          aria-label={`${verb} ${name}`}
        >
          {verb}
        </button>
      </form>
    </>
  );
}

function allRules(c: PageContext): Promise<Rule[]> {
  return needAll(c.get("desk").rules.walk(LARGEST_PAGE));
}
