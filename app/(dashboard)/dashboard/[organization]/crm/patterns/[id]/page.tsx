import type { Metadata } from "next";

export { PatternPage as default } from "@/components/dashboard/crm/pattern-page";

export const metadata: Metadata = { title: "Pattern" };
