import type { Metadata } from "next";
import { ImportPage } from "@/components/dashboard/transfers/import-page";

export { ImportPage as default } from "@/components/dashboard/transfers/import-page";

export const metadata: Metadata = { title: "Import customers" };
