import type { Metadata } from "next";

export { Runs as default } from "@/components/dashboard/crm/runs";

export const metadata: Metadata = { title: "Runs" };
