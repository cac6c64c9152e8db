import type { Metadata } from "next";

export { ServicePage as default } from "@/components/dashboard/catalog/services";

export const metadata: Metadata = { title: "Services" };
