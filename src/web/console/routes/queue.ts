import type { PageRoute } from "../context.ts";
import { moveCard, showBoard } from "../pages/board.tsx";
import { showDashboard } from "../pages/dashboard.tsx";
import { showQueue } from "../pages/queue.tsx";

export const QUEUE_ROUTES: readonly PageRoute[] = [
  { path: "/", needs: "enter", show: showQueue },
  { path: "/board", needs: "read", show: showBoard, submit: moveCard },
  { path: "/dashboard", needs: "read", show: showDashboard },
];
