/**
 * Keeps a half-written reply in this tab until it shows up in the timeline, or its author signs
 * out.
 */
export function keepReply(): void {
  document.querySelector("[data-sign-out]")?.addEventListener(
    "submit",
    () => sessionStorage.clear(),
  );

  const reply = document.querySelector<HTMLTextAreaElement>("[data-keep]");
  const key = reply?.dataset.keep;
  if (!reply || !key) return;

  // The console names its reader's last message, since sending may lead on to another ticket.
  const justSent = reply.form?.dataset.sent ??
    document.getElementById(location.hash.slice(1))?.querySelector(".text")?.textContent;
  // Under any key, since a reply to a closed request shows up on its follow-up.
  for (const [each, kept] of Object.entries<string>(sessionStorage)) {
    if (kept.trim() === justSent?.trim()) sessionStorage.removeItem(each);
  }
  reply.value ||= sessionStorage.getItem(key) ?? "";
  reply.addEventListener("input", () => sessionStorage.setItem(key, reply.value));
}
