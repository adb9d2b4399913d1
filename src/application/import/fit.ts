/** The text in as few parts as fit. The ceilings count code points. */
export function pieces(text: string, maxLength: number): string[] {
  if (text.length <= maxLength) return [text];
  return text.match(new RegExp(`[^]{1,${maxLength}}`, "gu")) ?? [];
}
