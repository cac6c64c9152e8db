import type { Metadata } from "next";
import { PaymentSettings } from "@/components/dashboard/settings/payment-settings";

export { PaymentSettings as default } from "@/components/dashboard/settings/payment-settings";

export const metadata: Metadata = { title: "Payments" };
