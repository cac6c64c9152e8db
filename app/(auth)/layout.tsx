import type { Metadata } from "next";
import type { ReactNode } from "react";
import { ApiProvider } from "@/components/api";

export const metadata: Metadata = { robots: { index: false } };

export default function AuthLayout({ children }: { children: ReactNode }): ReactNode {
  return <ApiProvider>{children}</ApiProvider>;
}
