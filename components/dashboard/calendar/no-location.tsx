"use client";

import { CalendarDays } from "lucide-react";
import type { ReactNode } from "react";
import { useDashboard } from "@/components/dashboard/context";
import { ButtonLink } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Page } from "@/components/ui/page";
import { Empty } from "@/components/ui/states";

export function NoLocation({ title }: { title: string }): ReactNode {
  const { pathTo, can } = useDashboard();
  return (
    <Page title={title}>
      <Card>
        <Empty
          icon={CalendarDays}
          title="No calendar yet"
          lead="Each location gets one, with its bookings and closed time."
        >
          {can("organization:write") && (
            <ButtonLink variant="primary" href={pathTo("start")}>
              Get started
            </ButtonLink>
          )}
        </Empty>
      </Card>
    </Page>
  );
}
