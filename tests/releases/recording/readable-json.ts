const WIDTH = 160;

/** Indented JSON that keeps whatever is short on one line. */
export function readableJson(value: unknown) {
  return `${format(JSON.parse(JSON.stringify(value)), "")}\n`;
}

function format(value: unknown, indent: string): string {
  const line = JSON.stringify(value);
  if (line.length <= WIDTH || typeof value !== "object") return line;
  const isList = Array.isArray(value);
  const inner = `${indent}  `;
  const members = Object.entries(value!).map(([name, member]) =>
    inner + (isList ? "" : `${JSON.stringify(name)}: `) + format(member, inner)
  );
  return `${isList ? "[" : "{"}\n${members.join(",\n")}\n${indent}${isList ? "]" : "}"}`;
}
