"use client";

import { Upload } from "lucide-react";
import type { ReactNode } from "react";
import { ButtonLink } from "@/components/ui/button";
import { useDashboard } from "../context";
import { mayOpen } from "../shell/pages";

export function ImportLink({ list }: { list: "customers" | "bookings" }): ReactNode {
  const { access, pathTo } = useDashboard();
  const page = `${list}/import`;
  if (!mayOpen(access, page)) return null;
  return (
    <ButtonLink icon={Upload} href={pathTo(page)}>
      Import
    </ButtonLink>
  );
}
