"use client";

import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { useQueries } from "@/components/api";
import { Section } from "@/components/ui/card";
import { Meter } from "@/components/ui/meter";
import { Badge, Notice } from "@/components/ui/notice";
import { Loaded } from "@/components/ui/states";
import { formatDate } from "@/lib/time/format";

export function UsageSettings(): ReactNode {
  const query = useQuery(useQueries().organization.usage.queryOptions());
  return (
    <Section title="Usage" lead="The quotas are set by whoever runs this installation.">
      <Loaded query={query} rows={3}>
        {({ bookings, members, apiAccess, resetsAt }) => (
          <>
            {bookings.limit !== null && bookings.used >= bookings.limit && (
              <Notice tone="warning">
                No more bookings can be made until {formatDate(resetsAt.slice(0, 10), { weekday: false })}.
              </Notice>
            )}
            <Meter label="Bookings made this month" {...bookings} />
            <Meter label="Members" {...members} />
            <p className="flex justify-between gap-3 font-medium">
              API access
              <Badge tone={apiAccess ? "good" : "warning"}>{apiAccess ? "On" : "Off"}</Badge>
            </p>
          </>
        )}
      </Loaded>
    </Section>
  );
}
