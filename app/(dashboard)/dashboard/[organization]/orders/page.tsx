import type { Metadata } from "next";
import { Orders } from "@/components/dashboard/orders/orders";

export { Orders as default } from "@/components/dashboard/orders/orders";

export const metadata: Metadata = { title: "Orders" };
