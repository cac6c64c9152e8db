"use client";

import { Upload } from "lucide-react";
import type { ReactNode } from "react";
import { ButtonLink } from "@/components/ui/button";
import { useDashboard } from "../context";

export function ImportLink(): ReactNode {
  const { can, pathTo } = useDashboard();
  if (!can("customers:write")) return null;
  return (
    <ButtonLink icon={Upload} href={pathTo("customers/import")}>
      Import
    </ButtonLink>
  );
}
