"use client";

import type { ReactNode } from "react";
import { useLocale } from "@/components/ui/locale";
import { Notice } from "@/components/ui/notice";
import { VIEW_ONLY } from "@/lib/error-codes";

/** In place of the actions, on a page that was opened by a link that only shows. */
export function ViewOnly(): ReactNode {
  return <Notice>{useLocale().explain(VIEW_ONLY)}</Notice>;
}
