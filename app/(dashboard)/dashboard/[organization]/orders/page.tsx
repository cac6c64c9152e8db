import type { Metadata } from "next";

export { Orders as default } from "@/components/dashboard/orders/orders";

export const metadata: Metadata = { title: "Orders" };
