import type { Metadata } from "next";
import { Passes } from "@/components/dashboard/orders/passes";

export { Passes as default } from "@/components/dashboard/orders/passes";

export const metadata: Metadata = { title: "Passes" };
