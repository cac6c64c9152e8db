import type { Metadata } from "next";

export { CustomersPage as default } from "@/components/dashboard/customers/customers-page";

export const metadata: Metadata = { title: "Customers" };
