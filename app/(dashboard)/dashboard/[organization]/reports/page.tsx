import type { Metadata } from "next";

export { ReportsPage as default } from "@/components/dashboard/reports/reports-page";

export const metadata: Metadata = { title: "Reports" };
