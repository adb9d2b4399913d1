import type { PageRoute } from "../context.ts";
import { showDashboard } from "./dashboard.tsx";
import { downloadReport } from "./download.ts";

export const REPORT_ROUTES: readonly PageRoute[] = [
  { path: "/dashboard", needs: "read", show: showDashboard },
  { path: "/report.csv", needs: "read", isBare: true, show: downloadReport },
];
