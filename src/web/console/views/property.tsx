import type { Child } from "hono/jsx";
import type { JSX } from "hono/jsx/jsx-runtime";

/** One row of a `dl`. */
export function Property(
  { name, valueClass, children }: { name: string; valueClass?: string; children: Child },
): JSX.Element {
  return (
    <div>
      <dt>{name}</dt>
      <dd class={valueClass}>{children}</dd>
    </div>
  );
}
