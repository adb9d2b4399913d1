import type * as z from "zod";
import { byParameter, fieldErrors } from "../../contract/field-errors.ts";
import type { FieldErrors } from "../../domain/result.ts";
import { CommandError } from "./command.ts";

/** Checks flags with the schema of the matching route's query: `--date-order` is `dateOrder`. */
export function readFlags<Output>(
  schema: z.ZodType<Output>,
  flags: Record<string, unknown>,
): Output {
  const query = Object.entries(flags).map(([flag, value]) => [
    flag.replace(/-(.)/g, (_dash, letter: string) => letter.toUpperCase()),
    Array.isArray(value) ? value : String(value),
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

export function flagName(parameter: string): string {
  return parameter.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}
