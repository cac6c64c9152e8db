import type { Metadata } from "next";
import { Vouchers } from "@/components/dashboard/orders/vouchers";

export { Vouchers as default } from "@/components/dashboard/orders/vouchers";

export const metadata: Metadata = { title: "Vouchers" };
