import type { Metadata } from "next";

export { Mappings as default } from "@/components/dashboard/crm/mappings";

export const metadata: Metadata = { title: "Mappings" };
