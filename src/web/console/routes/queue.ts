import type { PageRoute } from "../context.ts";
import { moveCard, showBoard } from "../pages/board.tsx";
import { showFoundTickets } from "../pages/found-tickets.tsx";
import { showNextTicket } from "../pages/next-ticket.ts";
import { showPulse } from "../pages/pulse.ts";
import { changeSelected, showQueue } from "../pages/queue.tsx";
import { showDashboard } from "../report/dashboard.tsx";
import { downloadReport } from "../report/download.ts";

export const QUEUE_ROUTES: readonly PageRoute[] = [
  { path: "/", needs: "enter", show: showQueue },
  { path: "/", needs: "change", submit: changeSelected },
  { path: "/pulse", needs: "read", show: showPulse },
  { path: "/next", needs: "read", show: showNextTicket },
  { path: "/found", needs: "read", show: showFoundTickets },
  { path: "/board", needs: "read", show: showBoard, submit: moveCard },
  { path: "/dashboard", needs: "read", show: showDashboard },
  { path: "/report.csv", needs: "read", show: downloadReport },
];
