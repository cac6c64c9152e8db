import type { Metadata } from "next";

export { MessageSettings as default } from "@/components/dashboard/messages/message-settings";

export const metadata: Metadata = { title: "Message settings" };
