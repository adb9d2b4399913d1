import { raw } from "hono/html";
import type { JSX } from "hono/jsx/jsx-runtime";

const MAX_REMEMBERED = 200;

export type Mark<Props> = (props: Props) => JSX.Element;

/** A list shows the same few marks in every row, so each is drawn once. It takes one property. */
export function remembered<Props extends object>(draw: Mark<Props>): Mark<Props> {
  const drawn = new Map<unknown, JSX.Element>();
  return (props) => {
    const [key] = Object.values(props);
    if (drawn.size === MAX_REMEMBERED) drawn.clear();
    return drawn.get(key) ?? drawn.set(key, raw(`${draw(props)}`)).get(key) as JSX.Element;
  };
}
