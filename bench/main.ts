import { cpus, totalmem } from "node:os";
import { benchMail } from "./mail.ts";
import { benchScale } from "./scale.ts";
import { benchSearch } from "./search.ts";
import { benchStart } from "./start.ts";
import { benchThroughput } from "./throughput.ts";
import { benchTransfer } from "./transfer.ts";

const PARTS: Record<string, (folder: string) => Promise<void>> = {
  throughput: benchThroughput,
  start: benchStart,
  scale: benchScale,
  search: benchSearch,
  mail: benchMail,
  transfer: benchTransfer,
};

const unknown = Deno.args.find((name) => !Object.hasOwn(PARTS, name));
if (unknown) {
  console.error(`There is no part ${unknown}. Name any of: ${Object.keys(PARTS).join(", ")}.`);
  Deno.exit(1);
}

if (Deno.args.join() !== "transfer") {
  try {
    new Deno.Command("wrk", { args: ["--version"] }).outputSync();
  } catch {
    console.error("The benchmark needs wrk: apt-get install wrk, or brew install wrk.");
    Deno.exit(1);
  }
}

const gibibytes = Math.round(totalmem() / 2 ** 30);
console.log(
  `${cpus().length} × ${
    cpus()[0]?.model
  }, ${gibibytes} GiB, ${Deno.build.os}, Deno ${Deno.version.deno}`,
);
for (const [name, run] of Object.entries(PARTS)) {
  if (Deno.args.length > 0 && !Deno.args.includes(name)) continue;
  const folder = await Deno.makeTempDir({ prefix: "edgedesk-bench-" });
  await run(folder).finally(() => Deno.remove(folder, { recursive: true }));
}
