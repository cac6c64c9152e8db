import type { Metadata } from "next";

export { PaymentSettings as default } from "@/components/dashboard/settings/payment-settings";

export const metadata: Metadata = { title: "Payments" };
