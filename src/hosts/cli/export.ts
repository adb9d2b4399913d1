import { csv } from "../../adapters/csv/csv.ts";
import { exportDesk } from "../../application/backup/export-desk.ts";
import { exportQuery } from "../../contract/backup.ts";
import { ticketFilterFields } from "../../contract/ticket-search.ts";
import { type Command, CommandError, parseArguments } from "./command.ts";
import { flagsFor, readFlags } from "./flags.ts";
import { withStore } from "./store-command.ts";

export const exportCommand: Command = {
  usage: "export [--format csv|jsonl] [filters]",
  summary: `Write the tickets as CSV, or the whole desk as jsonl, to standard output.
CSV takes the API's search filters, such as --statuses New,Triaged or --created-from TIME.`,

  async run(args, environment) {
    const names = ["format", ...Object.keys(ticketFilterFields)];
    const options = flagsFor(names, { type: "string", multiple: true });
    const request = readFlags(exportQuery, parseArguments({ args, options }).values);

    // Run in the wrong folder, it would otherwise make a new database and back that up.
    await withStore(environment, async (context) => {
      for await (const piece of exportDesk(context, csv, request)) {
        await writeOut(new TextEncoder().encode(piece));
      }
    }, { readOnly: true });
  },
};

async function writeOut(bytes: Uint8Array): Promise<void> {
  try {
    for (let written = 0; written < bytes.length;) {
      written += await Deno.stdout.write(bytes.subarray(written));
    }
  } catch (cause) {
    throw new CommandError(`The export is incomplete: ${(cause as Error).message}.`, { cause });
  }
}
