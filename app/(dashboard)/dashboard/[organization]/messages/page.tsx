import type { Metadata } from "next";

export { MessagesPage as default } from "@/components/dashboard/messages/messages-page";

export const metadata: Metadata = { title: "Messages" };
