import type { Metadata } from "next";

export { MembersPage as default } from "@/components/dashboard/members/members-page";

export const metadata: Metadata = { title: "Members" };
