import { isLongerThan } from "../../domain/text.ts";

// Making text fit the domain's ceilings, which count code points.

export function shortened(text: string, maxLength: number): string {
  if (!isLongerThan(text, maxLength)) return text;
  return `${[...text.slice(0, 2 * maxLength)].slice(0, maxLength - 1).join("").trimEnd()}…`;
}

/** The text in as few parts as fit. */
export function pieces(text: string, maxLength: number): string[] {
  if (text.length <= maxLength) return [text];
  return text.match(new RegExp(`[^]{1,${maxLength}}`, "gu")) ?? [];
}
