import type { PageRoute } from "../context.ts";
import { limitImport } from "../limit-form.ts";
import { changeAgent, createAgent, issueAgentKey, showAgents } from "./agents/agents.tsx";
import { deactivateAgent, showDeactivation } from "./agents/deactivation.ts";
import { createKey, revokeKey, showKeys } from "./keys.tsx";
import { answerLetter, showLetter } from "./mail/letter.tsx";
import { handInSample, showMail } from "./mail/mail.tsx";
import { downloadExport, importFile, showTransfer } from "./transfer/transfer.tsx";
import { changeWebhook, createWebhook, showWebhooks } from "./webhooks.tsx";

export const ADMIN_ROUTES: readonly PageRoute[] = [
  { path: "/admin/agents", needs: "administer", show: showAgents, submit: createAgent },
  { path: "/admin/agents/:id", needs: "administer", submit: changeAgent },
  { path: "/admin/agents/:id/key", needs: "administer", submit: issueAgentKey },
  {
    path: "/admin/agents/:id/deactivate",
    needs: "administer",
    show: showDeactivation,
    submit: deactivateAgent,
  },
  { path: "/admin/mail", needs: "administer", show: showMail, submit: handInSample },
  { path: "/admin/mail/:id", needs: "administer", show: showLetter, submit: answerLetter },
  { path: "/admin/keys", needs: "administer", show: showKeys, submit: createKey },
  { path: "/admin/keys/:id", needs: "administer", submit: revokeKey },
  { path: "/admin/webhooks", needs: "administer", show: showWebhooks, submit: createWebhook },
  { path: "/admin/webhooks/:id", needs: "administer", submit: changeWebhook },
  {
    path: "/admin/transfer",
    needs: "administer",
    show: showTransfer,
    submit: importFile,
    limit: limitImport,
  },
  { path: "/admin/export", needs: "administer", isBare: true, show: downloadExport },
];
