import type { PageRoute } from "../context.ts";
import { editorRoutes } from "./editor.tsx";
import { MACROS } from "./macros.tsx";
import { moveRoute } from "./moving.tsx";
import { POLICIES } from "./policies.tsx";
import { showPreview } from "./policy-preview.tsx";
import { pauseRule, RULES } from "./rules.tsx";
import { SAVED_VIEWS } from "./views.tsx";

export const AUTOMATION_ROUTES: readonly PageRoute[] = [
  ...editorRoutes(MACROS),
  ...editorRoutes(SAVED_VIEWS),
  ...editorRoutes(RULES),
  { path: "/admin/rules/:id/pause", needs: "administer", submit: pauseRule },
  moveRoute(RULES.path, (desk) => desk.rules),
  ...editorRoutes(POLICIES),
  moveRoute(POLICIES.path, (desk) => desk.slaPolicies),
  { path: "/admin/sla-preview", needs: "administer", submit: showPreview },
];
