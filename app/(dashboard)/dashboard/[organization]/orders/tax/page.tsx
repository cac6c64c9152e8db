import type { Metadata } from "next";

export { TaxRates as default } from "@/components/dashboard/orders/tax-rates";

export const metadata: Metadata = { title: "Tax" };
