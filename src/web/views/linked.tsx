import type { JSX } from "hono/jsx/jsx-runtime";

/** Only the web's schemes, and without the punctuation of the sentence around it. */
const ADDRESS = /(https?:\/\/[^\s<>"]*[^\s<>".,;:!?')\]])/;

/** A text whose web addresses are links. */
export function Linked({ text }: { text: string }): JSX.Element {
  return (
    <>
      {text.split(ADDRESS).map((part, index) =>
        index % 2 === 0 ? part : <a class="link" href={part} rel="noreferrer">{part}</a>
      )}
    </>
  );
}
