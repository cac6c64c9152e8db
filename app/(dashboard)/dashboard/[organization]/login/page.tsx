import type { Metadata } from "next";

export { LoginPage as default } from "@/components/dashboard/login/login-page";

export const metadata: Metadata = { title: "Your login" };
