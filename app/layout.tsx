import type { Metadata } from "next";
import { headers } from "next/headers";
import type { ReactNode } from "react";
import { AddressState } from "@/components/address-state";
import { localeIn } from "@/server/api/page-language";
import "@fontsource-variable/inter";
import "./globals.css";

export const metadata: Metadata = { title: { default: "Tidsrum", template: "%s · Tidsrum" } };

// Every page reads the database or the settings, and neither exists while the app is built.
export const dynamic = "force-dynamic";

export default async function RootLayout({ children }: { children: ReactNode }): Promise<ReactNode> {
  return (
    <html lang={localeIn(await headers()).language}>
      <body>
        <AddressState>{children}</AddressState>
      </body>
    </html>
  );
}
