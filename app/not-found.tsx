import { headers } from "next/headers";
import type { ReactNode } from "react";
import { LonePage } from "@/components/ui/lone-page";
import { localeIn } from "@/server/api/page-language";

export default async function NotFound(): Promise<ReactNode> {
  const { ui } = localeIn(await headers()).words;
  return <LonePage title={ui.notFound} lead={ui.notFoundLead} />;
}
