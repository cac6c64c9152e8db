import type { Metadata } from "next";

export { NewResourcePage as default } from "@/components/dashboard/catalog/resources";

export const metadata: Metadata = { title: "New person or room" };
