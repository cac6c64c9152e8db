import type { Metadata } from "next";

export { CustomerTypes as default } from "@/components/dashboard/routing/customer-types";

export const metadata: Metadata = { title: "Customer types" };
