#!/usr/bin/env node
// Runs main.ts on the Deno that npm installed, with the packages that npm installed.
import { spawn } from "node:child_process";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import process from "node:process";
import { fileURLToPath } from "node:url";

// Deno compiles no TypeScript whose URL says node_modules, and a build step is no way out: npm
// cannot install a package globally from git if it has one. This is the same file, spelt otherwise.
const main = new URL("../main.ts", import.meta.url).href.replaceAll(
  "node_modules",
  "node%5Fmodules",
);
const config = fileURLToPath(new URL("../deno.json", import.meta.url));
// The permissions and the memory settings of `deno task cli`.
const flags = JSON.parse(readFileSync(config, "utf8")).tasks.cli.match(/--\S+/g);

const options = ["--quiet", "--no-lock", "--node-modules-dir=manual", `--config=${config}`];
const child = spawn(findDeno(), ["run", ...options, ...flags, main, ...process.argv.slice(2)], {
  stdio: "inherit",
  env: { DENO_NO_UPDATE_CHECK: "1", ...process.env },
});

child.on("error", giveUp);
child.on("exit", (code) => process.exitCode = code ?? 1);

if (process.platform === "win32") {
  // The console gives Ctrl+C to Deno too, and `kill` would end it at once, in mid-request.
  process.on("SIGINT", () => {});
} else {
  for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => child.kill(signal));
  process.on("SIGHUP", () => child.kill("SIGTERM"));
}

/** The package's own command would be one more process, and one that does not pass signals on. */
function findDeno() {
  try {
    return createRequire(import.meta.url)("deno/install_api.cjs").runInstall();
  } catch (error) {
    giveUp(error);
  }
}

function giveUp({ code }) {
  console.error(
    `Edgedesk runs on Deno, which npm did not install or which cannot start on this ` +
      `${process.platform} ${process.arch}${
        code ? ` (${code})` : ""
      }. It needs Windows, macOS or ` +
      "Linux with glibc (not Alpine), on x64 or arm64, and npm's optional dependencies.",
  );
  process.exit(1);
}
