import type { Metadata } from "next";

export { OutboxPage as default } from "@/components/dashboard/messages/outbox";

export const metadata: Metadata = { title: "Messages" };
