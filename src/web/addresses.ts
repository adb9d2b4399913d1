/** A page of this desk to go on to. Any other address could lead off the site. */
export function localPath(next: string | null | undefined): string | undefined {
  return next && /^\/(?![/\\])[!-~]{0,2000}$/.test(next) ? next : undefined;
}

/** Leaves out what is `undefined`. */
export function withQuery(path: string, query: Record<string, string | undefined>): string {
  const given = Object.entries(query).flatMap(([name, value]) =>
    value === undefined ? [] : [[name, value]]
  );
  return given.length > 0 ? `${path}?${new URLSearchParams(given)}` : path;
}
