import { setImmediate } from "node:timers";

/**
 * Prints the lines of one turn of the event loop with one write. Under load that saves a system
 * call each.
 */
export function groupedOutput(): (line: string) => void {
  const lines: string[] = [];
  function flush(): void {
    try {
      if (lines.length > 0) console.log(lines.splice(0).join("\n"));
    } catch {
      // The log's disk is full or its reader has gone. That must not stop the desk.
    }
  }
  globalThis.addEventListener("unload", flush);
  return (line) => void (lines.push(line) === 1 && setImmediate(flush));
}
