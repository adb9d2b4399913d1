import * as z from "zod";
import { RuleId } from "../domain/ids.ts";
import { IDLE_MINUTES_RULE, MAX_POSITION, TRIGGERS } from "../domain/rules/rule.ts";
import { wordsOf } from "../domain/search/words.ts";
import { isEmail, LIMITS } from "../domain/text.ts";
import { CHANNELS, PRIORITIES } from "../domain/tickets/ticket.ts";
import { STATUSES } from "../domain/tickets/workflow.ts";
import { actionsResource, templateActions } from "./actions.ts";
import {
  anyField,
  choice,
  flag,
  line,
  list,
  object,
  tag,
  wheneverObject,
  withDefault,
} from "./fields.ts";
import { idOf, time } from "./resources.ts";

const MAX_ALTERNATIVES = 50;
const FIVE_YEARS = 5 * 366 * 24 * 60;

/** An empty list would never hold, or always. Either would be a surprise. */
function anyOf<Item, Input>(
  item: z.ZodType<Item, Input>,
): z.ZodOptional<z.ZodType<Item[], readonly Input[]>> {
  return list(item, MAX_ALTERNATIVES).refine(
    ({ length }) => length > 0,
    "Give at least one, or leave it out.",
  ).optional();
}

function whole(minimum: number, maximum: number): z.ZodInt {
  const wanted = `Must be a whole number from ${minimum} to ${maximum}.`;
  return z.int(wanted).min(minimum, wanted).max(maximum, wanted);
}

const addresses = anyOf(
  line("Address", LIMITS.email).refine(
    (text) => text === "" || isEmail(text.replace(/^@/, "x@")),
    "Must be like ada@example.com or @example.com.",
  ),
);

const conditions = object({
  words: anyOf(
    line("Words", LIMITS.title).refine(
      (text) => text === "" || wordsOf(text).length > 0,
      "Must have a letter or a digit.",
    ),
  )
    .describe("In the title, or in the message that set the rule off."),
  requesters: addresses.describe("Addresses, or `@domain`."),
  recipients: addresses.describe("The same, for a mail's To and Cc."),
  channels: anyOf(choice("Channel", CHANNELS)),
  statuses: anyOf(choice("Status", STATUSES)),
  priorities: anyOf(choice("Priority", PRIORITIES)),
  tags: anyOf(tag()),
  unassigned: flag().optional(),
}).meta({ typeName: "Conditions" });

const listOf = <Item extends z.ZodType>(item: Item) => z.array(item).readonly().optional();

export const ruleResource = z.object({
  id: idOf(RuleId),
  name: z.string(),
  when: z.enum(TRIGGERS),
  if: z.object({
    words: listOf(z.string()),
    requesters: listOf(z.string()),
    recipients: listOf(z.string()),
    channels: listOf(z.enum(CHANNELS)),
    statuses: listOf(z.enum(STATUSES)),
    priorities: listOf(z.enum(PRIORITIES)),
    tags: listOf(z.string()),
    unassigned: z.boolean().optional(),
  }).describe("Only the members that were given."),
  then: actionsResource,
  idleMinutes: z.int().nullable(),
  position: z.int(),
  active: z.boolean(),
  editedAt: time,
}).meta({ id: "Rule" });

const required = {
  name: line("Name", LIMITS.name),
  when: choice("When", TRIGGERS),
  then: templateActions,
};
const [idleMinutes, position] = [whole(1, FIVE_YEARS), whole(0, MAX_POSITION)];

export const createRuleBody = object({
  ...required,
  if: withDefault(conditions, {}),
  idleMinutes: withDefault(idleMinutes, null),
  position: withDefault(position, null).describe("Last, if left out."),
  active: withDefault(flag(), true),
}).refine(
  (rule) => !TRIGGERS.includes(rule.when) || (rule.when === "Idle") === (rule.idleMinutes !== null),
  {
    error: IDLE_MINUTES_RULE,
    path: ["idleMinutes"],
    when: wheneverObject,
  },
).meta({ typeName: "NewRule" });

export const updateRuleBody = object({
  ...required,
  if: conditions.nullable().transform((given) => given ?? {}),
  idleMinutes: idleMinutes.nullable(),
  position,
  active: flag(),
}).partial().check(anyField()).meta({ typeName: "RuleEdits" });
