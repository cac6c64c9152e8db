import type { Metadata } from "next";

export { ImportPage as default } from "@/components/dashboard/transfers/import-page";

export const metadata: Metadata = { title: "Import customers" };
