import { CommandError, type Environment } from "./command.ts";

/** `NAME=value`, perhaps exported, quoted or followed by a comment. Deno 2.5 has no `parseEnv`. */
const ASSIGNMENT = /^[ \t]*(?:export +)?(\w+)[ \t]*=[ \t]*(?:"([^"]*)"|'([^']*)'|(.*))/gm;

/** The variables in the working directory's `.env`, if there is one. */
export async function readDotEnv(): Promise<Environment> {
  const bytes = await Deno.readFile(".env").catch((error) => {
    if (error instanceof Deno.errors.NotFound) return new Uint8Array();
    throw new CommandError(`.env cannot be read: ${error.message}`);
  });
  // Windows PowerShell's `>` writes UTF-16. TextDecoder drops the byte-order mark of either.
  const text = new TextDecoder(bytes[0] === 0xff ? "utf-16le" : "utf-8").decode(bytes);
  const pairs = [...text.matchAll(ASSIGNMENT)].map(([, name, double, single, bare]) => {
    return [name, double ?? single ?? bare?.replace(/(^|\s)#.*/, "").trim()];
  });
  return Object.fromEntries(pairs);
}
