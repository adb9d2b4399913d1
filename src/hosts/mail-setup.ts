import type { MailSender } from "../application/ports/mail.ts";
import type { RemoteMailbox } from "../application/ports/mailbox.ts";
import { isEmail } from "../domain/text.ts";
import type { HttpSettings, MailSetup } from "../http/environment.ts";
import type { MailConfig } from "./settings/mail.ts";

export type MailSettings =
  & MailConfig
  & Pick<HttpSettings, "development" | "deskName" | "publicUrl">;

export function mailSetupOf(
  settings: MailSettings,
  send?: MailSender,
  mailbox?: RemoteMailbox,
): MailSetup {
  const { development, deskName, publicUrl, ownUrl, mailFrom, smtp, imap } = settings;
  return {
    // Loaded with the first mail, so that a desk without mail does not pay for it.
    read: async (raw) => (await import("../adapters/mail/read-mail.ts")).readMail(raw),
    addresses: [mailFrom?.address ?? "", imap?.user ?? ""].filter(isEmail),
    from: mailFrom?.address ?? null,
    transport: smtp ? `${smtp.host}:${smtp.port}` : send ? "The EMAIL binding" : null,
    mailbox: mailbox?.name ?? null,
    out: send ? "On" : development ? "Shown" : "Off",
    letterhead: {
      deskName,
      publicUrl: publicUrl ?? ownUrl,
      from: mailFrom ?? { name: null, address: "support@localhost" },
    },
  };
}
