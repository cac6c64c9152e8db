import { headers } from "next/headers";
import type { ReactNode } from "react";
import { ApiProvider } from "@/components/api";
import { PortalFrame } from "@/components/portal/frame";
import { LanguageProvider } from "@/components/ui/locale";
import { localeIn } from "@/server/api/page-language";

export default async function PortalLayout({ children }: { children: ReactNode }): Promise<ReactNode> {
  const request = await headers();
  return (
    <LanguageProvider language={localeIn(request).language}>
      <ApiProvider>
        <PortalFrame askedInFrame={request.get("sec-fetch-dest") === "iframe"}>{children}</PortalFrame>
      </ApiProvider>
    </LanguageProvider>
  );
}
