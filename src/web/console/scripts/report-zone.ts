/** A report's days are the reader's, and only the browser knows their zone. */
export function reportZone(): void {
  const { timeZone } = Intl.DateTimeFormat().resolvedOptions();
  function inOwnZone(address: string): string {
    const url = new URL(address);
    url.searchParams.set("timeZone", timeZone);
    return url.href;
  }
  const link = document.querySelector<HTMLAnchorElement>(".side a[href$=dashboard]");
  if (link) link.href = inOwnZone(link.href);
  const isUnzoned = document.querySelector("[data-unzoned]") && timeZone !== "UTC";
  if (isUnzoned) location.replace(inOwnZone(location.href));
}
