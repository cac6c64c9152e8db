import type { Metadata } from "next";

export { Passes as default } from "@/components/dashboard/orders/passes";

export const metadata: Metadata = { title: "Passes" };
