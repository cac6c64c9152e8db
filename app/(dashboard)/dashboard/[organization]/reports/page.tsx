import type { Metadata } from "next";
import { ReportsPage } from "@/components/dashboard/reports/reports-page";

export { ReportsPage as default } from "@/components/dashboard/reports/reports-page";

export const metadata: Metadata = { title: "Reports" };
