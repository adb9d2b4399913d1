// Tags in a field or an address. Commas part them, unless they are in quotes.

export function tagsIn(text: string = ""): string[] {
  return [...text.matchAll(/\s*"([^"]*,[^"]*)"|[^,]+/g)]
    .map(([plain, quoted = plain]) => quoted.trim()).filter(Boolean);
}

export function tagText(tag: string): string {
  return tag.includes(",") ? `"${tag}"` : tag;
}
