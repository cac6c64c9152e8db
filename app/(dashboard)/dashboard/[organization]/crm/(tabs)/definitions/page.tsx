import type { Metadata } from "next";

export { Definitions as default } from "@/components/dashboard/crm/definitions";

export const metadata: Metadata = { title: "Definitions" };
