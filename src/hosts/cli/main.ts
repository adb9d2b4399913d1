import { RowTooLargeError } from "../../application/ports/row-too-large.ts";
import { StoreError } from "../../application/ports/store.ts";
import { VERSION } from "../../contract/version.ts";
import { type Command, CommandError } from "./command.ts";
import { demo } from "./demo.ts";
import { readDotEnv } from "./dot-env.ts";
import { exportCommand } from "./export.ts";
import { importCommand } from "./import.ts";
import { mail } from "./mail.ts";
import { migrate } from "./migrate.ts";
import { restore } from "./restore.ts";
import { serve } from "./serve.ts";

const COMMANDS = new Map<string, Command>(
  Object.entries({
    serve,
    migrate,
    demo,
    import: importCommand,
    export: exportCommand,
    restore,
    mail,
  }),
);

/** The `edgedesk` command. Gives its exit code. */
export async function main(args: string[]): Promise<number> {
  try {
    await dispatch(args);
    return 0;
  } catch (error) {
    const expected = error instanceof CommandError || error instanceof StoreError ||
      error instanceof RowTooLargeError;
    if (!expected) throw error;
    const cause = error instanceof StoreError && error.cause instanceof Error
      ? error.cause
      : undefined;
    console.error(cause ? `${error.message} (${cause.message})` : error.message);
    return 1;
  }
}

async function dispatch(args: string[]): Promise<void> {
  if (args.includes("--help") || args.includes("-h")) return console.log(help());
  if (args.includes("--version")) return console.log(VERSION);

  const [name = "serve", ...rest] = args;
  const command = COMMANDS.get(name);
  if (!command) throw new CommandError(`There is no command ${JSON.stringify(name)}.\n\n${help()}`);
  await command.run(rest, { ...await readDotEnv(), ...Deno.env.toObject() });
}

function help(): string {
  const commands = [...COMMANDS.values()]
    .map(({ usage, summary }) => `  edgedesk ${usage}\n${summary.replace(/^/gm, "      ")}`);
  return [
    `Edgedesk ${VERSION}, a service desk.\n`,
    ...commands,
    "  edgedesk --help | --version\n",
    "Settings come from the environment, or from .env in the working directory.",
  ].join("\n");
}
