"use client";

import type { ReactNode } from "react";
import { useWords } from "@/components/ui/locale";
import { accountPath } from "@/lib/paths";
import { useFramed } from "./frame";
import { useCarried } from "./here";
import { usePortal } from "./portal-context";

/** The account lives on the installation's own host, and outside any frame, where its cookie is. */
export function useAccountLink(): { href: string; target: string } {
  const { url, organizationSlug } = usePortal().storefront;
  const carried = useCarried();
  return {
    href: carried(new URL(accountPath(organizationSlug), url).href),
    target: useFramed() ? "_blank" : "_self",
  };
}

export function AccountLink(): ReactNode {
  return (
    <a {...useAccountLink()} className="inline-block py-1 link">
      {useWords().account.title}
    </a>
  );
}
