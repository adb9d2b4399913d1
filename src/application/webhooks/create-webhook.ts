import { ok, type Result } from "../../domain/result.ts";
import { type NewWebhook, newWebhook, type Webhook } from "../../domain/webhook.ts";
import type { Context } from "../context.ts";
import { saveRecord } from "../records/save-record.ts";
import type { Committed } from "../unit-of-work.ts";

export async function createWebhook(
  context: Context,
  fields: NewWebhook,
): Promise<Result<Committed<Webhook>>> {
  const { newestSequence } = await context.store.webhooks.positions();
  return saveRecord(context, "webhooks", ok(newWebhook(fields, newestSequence, context.now())));
}
