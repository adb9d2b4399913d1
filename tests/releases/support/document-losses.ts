import { isDeepStrictEqual } from "node:util";
import type { Json } from "../../support/api.ts";
import { schemaLosses, type Side } from "./schema-losses.ts";

/** All that could break a program written to the old OpenAPI document, in words. */
export function documentLosses(oldDocument: Json, todaysDocument: Json): string[] {
  const [old, today] = [inlined(oldDocument), inlined(todaysDocument)];
  const { schemas, securitySchemes } = today.components;
  return [
    ...compare(operationsOf(old), operationsOf(today), "", operationLosses),
    // A generated client names its types after these.
    ...compare(old.components.schemas, schemas, "schema", () => []),
    ...compare(
      old.components.securitySchemes,
      securitySchemes,
      "security scheme",
      ({ description: _, ...scheme }, other, at) =>
        isDeepStrictEqual({ ...other, ...scheme }, other) ? [] : [`${at} has changed`],
    ),
    ...schemaLosses(old.components.schemas.Problem, schemas.Problem, "response", "Problem"),
  ];
}

/** Each operation under a name such as `GET /health`. */
export function operationsOf(document: Json): Record<string, Json> {
  return Object.fromEntries(
    Object.entries<Json>(document.paths).flatMap(([path, item]) =>
      Object.entries(item).map(([verb, operation]) => [`${verb.toUpperCase()} ${path}`, operation])
    ),
  );
}

function operationLosses(old: Json, today: Json, at: string) {
  const [before, after] = [inputsOf(old), inputsOf(today)];
  return [
    ...old.operationId === today.operationId ? [] : [`${at} has another operationId`],
    ...Object.keys(after).filter((name) => after[name].required && !before[name]?.required)
      .map((name) => `${at} ${name} is now required`),
    ...compare(before, after, at, (...pair) => payloadLosses("request", ...pair)),
    ...compare(old.responses, today.responses, at, (response, other, at) => [
      ...compare(response.headers, other.headers, `${at} header`, () => []),
      ...payloadLosses("response", response, other, at),
    ]),
  ];
}

function inputsOf({ parameters = [], requestBody }: Json) {
  const named = parameters.map((each: Json) => [`${each.in} ${each.name}`, each]);
  return { ...Object.fromEntries(named), ...requestBody && { body: requestBody } };
}

/** For a parameter, a request body or a response. */
function payloadLosses(side: Side, old: Json, today: Json, at: string): string[] {
  if (old.schema) return schemaLosses(old.schema, today.schema, side, at);
  return compare(old.content, today.content, at, (...pair) => payloadLosses(side, ...pair));
}

function compare(
  old: Json,
  today: Json,
  at: string,
  losses: (old: Json, today: Json, at: string) => string[],
) {
  return Object.entries(old ?? {}).flatMap(([name, value]) => {
    const where = `${at} ${name}`.trim();
    return today?.[name] ? losses(value, today[name], where) : [`${where} is gone`];
  });
}

function inlined(document: Json, node: Json = document): Json {
  if (!node || typeof node !== "object") return node;
  if (Array.isArray(node)) return node.map((item) => inlined(document, item));
  const { $ref, ...own } = node;
  const target = $ref?.split("/").slice(1).reduce((part: Json, key: string) => part[key], document);
  return {
    ...target && inlined(document, target),
    ...Object.fromEntries(Object.entries(own).map(([key, part]) => [key, inlined(document, part)])),
  };
}
