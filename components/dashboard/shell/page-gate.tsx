"use client";

import { Lock } from "lucide-react";
import { usePathname } from "next/navigation";
import type { ReactNode } from "react";
import { ButtonLink } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Page } from "@/components/ui/page";
import { Empty } from "@/components/ui/states";
import { ROLE_WORDS } from "@/lib/roles";
import { useDashboard } from "../context";
import { mayOpen } from "./pages";

/** Says so plainly when an address leads to a page that the role may not use. */
export function PageGate({ children }: { children: ReactNode }): ReactNode {
  const { access, pathTo } = useDashboard();
  if (mayOpen(access, usePathname().slice(pathTo("").length + 1))) return children;
  return (
    <Page title="No access">
      <Card>
        <Empty
          icon={Lock}
          title="Your role cannot open this page"
          lead={`Your role here is “${ROLE_WORDS[access.role].label}”. An owner can change that.`}
        >
          <ButtonLink href={pathTo("calendar")}>Go to the calendar</ButtonLink>
        </Empty>
      </Card>
    </Page>
  );
}
