import { editorRoutes } from "../automation/editor.tsx";
import { MACROS } from "../automation/macros.tsx";
import { moveRoute } from "../automation/moving.tsx";
import { POLICIES } from "../automation/policies.tsx";
import { showPreview } from "../automation/policy-preview.tsx";
import { pauseRule, RULES } from "../automation/rules.tsx";
import { SAVED_VIEWS } from "../automation/views.tsx";
import type { PageRoute } from "../context.ts";
import { changeAgent, createAgent, issueAgentKey, showAgents } from "../pages/admin-agents.tsx";
import { deactivateAgent, showDeactivation } from "../pages/admin-deactivation.ts";
import { createKey, revokeKey, showKeys } from "../pages/admin-keys.tsx";
import { answerLetter, showLetter } from "../pages/admin-letter.tsx";
import { handInSample, showMail } from "../pages/admin-mail.tsx";
import { downloadExport, importFile, showTransfer } from "../pages/admin-transfer.tsx";
import { changeWebhook, createWebhook, showWebhooks } from "../pages/admin-webhooks.tsx";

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
  { path: "/admin/transfer", needs: "administer", show: showTransfer, submit: importFile },
  { path: "/admin/export", needs: "administer", show: downloadExport },
  ...editorRoutes(MACROS),
  ...editorRoutes(SAVED_VIEWS),
  ...editorRoutes(RULES),
  { path: "/admin/rules/:id/pause", needs: "administer", submit: pauseRule },
  moveRoute(RULES.path, (desk) => desk.rules),
  ...editorRoutes(POLICIES),
  moveRoute(POLICIES.path, (desk) => desk.slaPolicies),
  { path: "/admin/sla-preview", needs: "administer", submit: showPreview },
];
