import type { Json } from "../../support/api.ts";

/** A request's schema must still take all it took. A response's must still promise all it did. */
export type Side = "request" | "response";

const LOWER_BOUNDS = ["minimum", "exclusiveMinimum", "minLength", "minItems", "minProperties"];
const UPPER_BOUNDS = ["maximum", "exclusiveMaximum", "maxLength", "maxItems", "maxProperties"];
const OTHER_LIMITS = ["const", "format", "pattern", "multipleOf", "uniqueItems"];

/** What today's schema lacks of the old one, in words. Neither may hold a `$ref`. */
export function schemaLosses(old: Json, today: Json, side: Side, at: string): string[] {
  if (!today) return [`${at} is gone`];
  const [before, after] = [variants(old), variants(today)];

  const losses = before.flatMap((variant) => {
    const attempts = after.filter(({ type = variant.type }) => type === variant.type)
      .map((other) => variantLosses(variant, other, side, at));
    return attempts.sort((a, b) => a.length - b.length)[0] ?? `${at} is no longer ${variant.type}`;
  });
  if (side === "response") {
    const added = after.filter(({ type }) => before.every((old) => old.type && old.type !== type));
    losses.push(...added.map(({ type = "anything" }) => `${at} may now be ${type}`));
  } else if ("default" in old && "default" in today && differ(old.default, today.default)) {
    losses.push(`${at} has another default`);
  }
  return [...new Set(losses)];
}

function variantLosses(old: Json, today: Json, side: Side, at: string): string[] {
  const takesAnyValue = side === "request" && !("const" in today);
  if ("const" in old && old.const !== today.const && !takesAnyValue) {
    return [`${at} has lost the value ${old.const}`];
  }
  const parts = [
    ...Object.entries(old.properties ?? {})
      .map(([name, schema]) => [schema, today.properties?.[name], `${at}.${name}`]),
    ...["items", "additionalProperties"].filter((part) => typeof old[part] === "object")
      .map((part) => [old[part], today[part], `${at}[]`]),
  ];
  return [
    ...(side === "request" ? newDemands : brokenPromises)(old, today, at),
    ...parts.flatMap(([before, after, where]) => schemaLosses(before, after, side, where)),
  ];
}

function newDemands(old: Json, today: Json, at: string) {
  const narrower = [
    ...LOWER_BOUNDS.filter((name) => today[name] > (old[name] ?? -Infinity)),
    ...UPPER_BOUNDS.filter((name) => today[name] < (old[name] ?? Infinity)),
    ...OTHER_LIMITS.filter((name) => name in today && today[name] !== old[name]),
  ];
  return [
    ...narrower.map((name) => `${at} has a narrower ${name}`),
    ...onlyRequiredIn(today, old).map((name) => `${at}.${name} is now required`),
  ];
}

function brokenPromises(old: Json, today: Json, at: string) {
  return [
    ...old.format && old.format !== today.format ? [`${at} is no longer a ${old.format}`] : [],
    ...onlyRequiredIn(old, today).map((name) => `${at}.${name} may now be absent`),
  ];
}

function onlyRequiredIn(one: Json, other: Json): string[] {
  return (one.required ?? []).filter((name: string) => !other.required?.includes(name));
}

function differ(one: Json, other: Json) {
  return JSON.stringify(one) !== JSON.stringify(other);
}

/** Alternatives of one type and at most one value each, so that the spelling does not matter. */
function variants({ anyOf, oneOf, allOf, enum: values, ...schema }: Json): Json[] {
  if (allOf) return variants([schema, ...allOf].reduce(merge));
  const choices = anyOf ?? oneOf ?? values?.map((value: Json) => ({ const: value })) ??
    (Array.isArray(schema.type) && schema.type.map((type: string) => ({ type })));
  return choices ? choices.flatMap((choice: Json) => variants({ ...schema, ...choice })) : [schema];
}

function merge(one: Json, other: Json) {
  const properties = { ...one.properties };
  for (const [name, schema] of Object.entries<Json>(other.properties ?? {})) {
    properties[name] = { ...properties[name], ...schema };
  }
  const required = [...one.required ?? [], ...other.required ?? []];
  return { ...one, ...other, properties, required };
}
