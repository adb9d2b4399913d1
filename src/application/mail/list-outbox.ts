import type { OutgoingMail } from "../../domain/mail/outgoing-mail.ts";
import { ok, type Result } from "../../domain/result.ts";
import type { Context } from "../context.ts";
import { type Page, pageOf, type PageRequest, rangeOf } from "../page.ts";
import type { OutboxFilter } from "../ports/store.ts";

export async function listOutbox(
  { store }: Context,
  request: OutboxFilter & PageRequest<string>,
): Promise<Result<Page<OutgoingMail, string>>> {
  return ok(pageOf(await store.outbox.newest(request, rangeOf(request)), request, ({ id }) => id));
}
