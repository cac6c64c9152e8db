import type { Metadata } from "next";

export { AuditLogPage as default } from "@/components/dashboard/audit/audit-log-page";

export const metadata: Metadata = { title: "Audit log" };
