import { createWebhook } from "../../application/webhooks/create-webhook.ts";
import {
  createdWebhookResource,
  createWebhookBody,
  updateWebhookBody,
  webhookResource,
} from "../../contract/webhooks.ts";
import { ok } from "../../domain/result.ts";
import { editWebhook } from "../../domain/webhook.ts";
import { recordRoutes } from "../record-routes.ts";
import type { Route } from "../route.ts";

export function webhookRoutes(allowPrivate: boolean): Route[] {
  return recordRoutes("webhooks", {
    toRead: "administer",
    toWrite: "administer",
    resource: webhookResource,
    list: { name: "list_webhooks", summary: "List the webhooks, oldest first" },
    get: { name: "get_webhook", summary: "Get a webhook and its state" },
    create: {
      name: "create_webhook",
      summary: "Send events to a URL from now on",
      body: createWebhookBody(allowPrivate),
      example: { url: "https://example.com/hooks/edgedesk", eventTypes: ["ticket.created"] },
      run: createWebhook,
      withSecret: createdWebhookResource,
    },
    update: {
      name: "update_webhook",
      summary: "Edit, pause or resume a webhook",
      body: updateWebhookBody(allowPrivate),
      example: { paused: false },
      edit: (webhook, edits) => ok(editWebhook(webhook, edits)),
    },
    delete: { name: "delete_webhook", summary: "Remove a webhook" },
  });
}
