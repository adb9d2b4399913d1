import type { MailSender } from "../application/ports/mail.ts";
import type { Mailbox } from "../domain/mail/incoming-mail.ts";
import type { HttpSettings, MailSetup } from "../http/environment.ts";

export interface MailSettings extends Pick<HttpSettings, "development" | "deskName" | "publicUrl"> {
  readonly mailFrom?: Mailbox;
}

export function mailSetupOf(settings: MailSettings, send?: MailSender): MailSetup {
  const { development, deskName, publicUrl, mailFrom } = settings;
  return {
    // Loaded with the first mail, so that a desk without mail does not pay for it.
    read: async (raw) => (await import("../adapters/mail/read-mail.ts")).readMail(raw),
    addresses: mailFrom ? [mailFrom.address] : [],
    out: send ? "On" : development ? "Shown" : "Off",
    letterhead: {
      deskName,
      publicUrl,
      from: mailFrom ?? { name: null, address: "support@localhost" },
    },
  };
}
