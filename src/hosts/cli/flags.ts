import type { ParseArgsOptionsConfig as Flags } from "node:util";
import type * as z from "zod";
import { byParameter, fieldErrors } from "../../contract/field-errors.ts";
import type { FieldErrors } from "../../domain/result.ts";
import { CommandError } from "./command.ts";

/** Flags named after a route's query parameters: `--date-order` is `dateOrder`. */
export function flagsFor(names: readonly string[], kind: Flags[string]): Flags {
  return Object.fromEntries(names.map((name) => [flagName(name), kind]));
}

/** Checks such flags with the schema of that query. */
export function readFlags<Output>(schema: z.ZodType<Output>, flags: object): Output {
  const query = Object.entries(flags).map(([flag, value]) => [
    flag.replace(/-(.)/g, (_dash, letter: string) => letter.toUpperCase()),
    value.length > 1 ? value : String(value),
  ]);
  const result = schema.safeParse(Object.fromEntries(query));
  if (result.success) return result.data;
  throw new CommandError(describeErrors(fieldErrors(byParameter(result.error.issues))).join("\n"));
}

/** A line for each field error, in the words of the command line. */
export function describeErrors(errors: FieldErrors): string[] {
  return Object.entries(errors).map(([path, messages]) => {
    const [, row, field] = path.split(".");
    return `${row ? `Row ${row}, ${field}` : `--${flagName(path)}`}: ${messages.join(" ")}`;
  });
}

function flagName(parameter: string): string {
  return parameter.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}
