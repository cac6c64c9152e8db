import type { Metadata } from "next";
import { TaxRates } from "@/components/dashboard/orders/tax-rates";

export { TaxRates as default } from "@/components/dashboard/orders/tax-rates";

export const metadata: Metadata = { title: "Tax" };
