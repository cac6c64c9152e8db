import type { Metadata } from "next";

export { SignInSettings as default } from "@/components/dashboard/settings/sign-in-settings";

export const metadata: Metadata = { title: "Sign-in settings" };
