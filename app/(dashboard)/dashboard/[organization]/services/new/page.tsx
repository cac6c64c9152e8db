import type { Metadata } from "next";

export { NewServicePage as default } from "@/components/dashboard/catalog/services";

export const metadata: Metadata = { title: "New service" };
