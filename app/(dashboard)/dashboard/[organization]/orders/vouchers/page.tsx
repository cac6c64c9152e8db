import type { Metadata } from "next";

export { Vouchers as default } from "@/components/dashboard/orders/vouchers";

export const metadata: Metadata = { title: "Vouchers" };
