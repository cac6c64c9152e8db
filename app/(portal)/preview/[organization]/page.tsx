import type { Metadata } from "next";
import type { ReactNode } from "react";
import { ApiProvider } from "@/components/api";
import { PortalPreview } from "@/components/portal/preview";

export const metadata: Metadata = { title: "Preview", robots: { index: false } };

/** Empty until the editor that frames it sends a portal. */
export default async function Preview({ params }: { params: Promise<{ organization: string }> }): Promise<ReactNode> {
  return (
    <ApiProvider organizationSlug={(await params).organization}>
      <PortalPreview />
    </ApiProvider>
  );
}
