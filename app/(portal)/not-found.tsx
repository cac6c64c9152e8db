import { headers } from "next/headers";
import type { ReactNode } from "react";
import { Nothing } from "@/components/portal/nothing";
import { localeIn } from "@/server/api/page-language";

export default async function NotFound(): Promise<ReactNode> {
  const { ui } = localeIn(await headers()).words;
  return <Nothing title={ui.notFound} lead={ui.notFoundLead} />;
}
