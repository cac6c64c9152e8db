"use client";

import type { ReactNode } from "react";
import { useDashboard } from "@/components/dashboard/context";
import { Section } from "@/components/ui/card";
import { Badge, Notice } from "@/components/ui/notice";
import { Aside } from "@/components/ui/table";
import { REASON_MESSAGES, type Reason } from "@/lib/reasons";
import type { Cause, Explanation } from "@/lib/schemas/unavailability";
import { formatSpan } from "@/lib/time/format";
import { countOf } from "@/lib/words";
import { CauseLink } from "./cause-link";

const LABELS: Record<Reason, string> = {
  PAST: "Past",
  TOO_SOON: "Too soon",
  TOO_FAR_AHEAD: "Too far ahead",
  CLOSED: "Closed",
  OFF_GRID: "Not a start time",
  BLOCKED: "Blocked",
  CUSTOMER_LIMIT: "Customer’s limit",
  BOOKED_OUT: "Busy",
  DAILY_LIMIT: "Daily limit",
};

function Row({
  name,
  note,
  badge,
  causes = [],
}: {
  name: string;
  note?: string | null;
  badge?: ReactNode;
  causes?: Cause[];
}): ReactNode {
  return (
    <li className="flex items-start justify-between gap-3 px-3 py-2.5">
      <div className="min-w-0">
        <p className="font-medium">
          {name}
          {note && <Aside>{note}</Aside>}
        </p>
        {causes.map((cause, index) => (
          <p key={index}>
            <CauseLink cause={cause} />
          </p>
        ))}
      </div>
      {badge}
    </li>
  );
}

export function Answer({ explanation, timeZone }: { explanation: Explanation; timeZone: string }): ReactNode {
  const { reason, seatsLeft, causes, resources, passedOver } = explanation;
  const isRouted = useDashboard().serviceGroups.length > 0;
  return (
    <Section title={formatSpan(explanation, timeZone)}>
      {reason ? (
        <Notice tone="warning">
          <strong className="font-semibold">Not offered.</strong> {REASON_MESSAGES[reason]}
        </Notice>
      ) : (
        <Notice tone="good">
          <strong className="font-semibold">This time is offered.</strong>{" "}
          {seatsLeft > 1 && `${countOf(seatsLeft, "seat")} left.`}
        </Notice>
      )}
      <ul className="divide-y rounded-box border empty:hidden">
        {causes.length > 0 && <Row name="For everyone" causes={causes} />}
        {resources.map(({ id, name, reason, causes, route }) => (
          <Row
            key={id}
            name={name}
            note={isRouted ? route : null}
            causes={causes}
            badge={reason ? <Badge tone="warning">{LABELS[reason]}</Badge> : <Badge tone="good">Free</Badge>}
          />
        ))}
      </ul>
      {passedOver.length > 0 && (
        <>
          <h3 className="font-semibold">Not considered</h3>
          <ul className="divide-y rounded-box border">
            {passedOver.map(({ id, name, text }) => (
              <Row key={id} name={name} note={text} />
            ))}
          </ul>
        </>
      )}
    </Section>
  );
}
