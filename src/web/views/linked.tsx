import type { Child } from "hono/jsx";
import type { JSX } from "hono/jsx/jsx-runtime";

/** Only the web's schemes, and without the punctuation around it, but for a bracket of its own. */
const ADDRESS = /(https?:\/\/[^\s<>"]*[^\s<>".,;:!?')\]](?:(?<=\([^\s():]{1,200})\))?)/;
const NUMBER = /(?<![\w&#/])#([1-9]\d{0,8})(?!\w)/;

/** A text whose web addresses are links. With `tickets`, so is `#30`. */
export function Linked({ text, tickets }: { text: string; tickets?: string }): JSX.Element {
  const numbered = (plain: string): Child =>
    tickets
      ? plain.split(NUMBER).map((part, index) =>
        index % 2 === 0 ? part : <a class="link" href={tickets + part}>#{part}</a>
      )
      : plain;
  return (
    <>
      {text.split(ADDRESS).map((part, index) =>
        index % 2 === 0 ? numbered(part) : <a class="link" href={part} rel="noreferrer">{part}</a>
      )}
    </>
  );
}
