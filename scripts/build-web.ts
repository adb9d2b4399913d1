// Bundles the styles, scripts and icons of src/web into one module that every host can import. The
// result is committed, because npm cannot build a package that it installs globally from git.
import { readFileSync, writeFileSync } from "node:fs";

const [target = "src/web/assets.generated.json"] = Deno.args;

const assets = [
  { name: "console.css", type: "text/css", content: style("console/styles/main.css") },
  { name: "console.js", type: "text/javascript", content: script("console/scripts/main.ts") },
  { name: "icon.svg", type: "image/svg+xml", content: icon("icons/icon.svg") },
  { name: "chevron.svg", type: "image/svg+xml", content: icon("icons/chevron.svg") },
];
// A line for each asset, so that a diff shows which ones changed.
writeFileSync(target, `[\n${assets.map((asset) => JSON.stringify(asset)).join(",\n")}\n]\n`);

function style(entry: string): string {
  // A url() names an address that the desk serves, not a file.
  return bundle(entry, "--external=/assets/*");
}

function script(entry: string): string {
  // Pages load it as a classic script, whose top-level names would otherwise be global.
  return bundle(entry, "--format=iife");
}

function icon(file: string): string {
  return readFileSync(`src/web/${file}`, "utf8").replace(/\s+/g, " ").trim();
}

function bundle(entry: string, option: string): string {
  const args = ["bundle", "--quiet", "--platform=browser", "--minify", option, `src/web/${entry}`];
  const { success, stdout } = new Deno.Command(Deno.execPath(), { args, stderr: "inherit" })
    .outputSync();
  if (!success) throw new Error(`src/web/${entry} could not be bundled.`);
  return new TextDecoder().decode(stdout).trim();
}
