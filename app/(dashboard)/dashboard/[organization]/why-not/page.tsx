import type { Metadata } from "next";

export { WhyNotPage as default } from "@/components/dashboard/why-not/why-not-page";

export const metadata: Metadata = { title: "Why not this time?" };
