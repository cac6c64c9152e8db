import type { Metadata } from "next";

export { ServicesPage as default } from "@/components/dashboard/catalog/services";

export const metadata: Metadata = { title: "Services" };
