"use client";

import Link from "next/link";
import type { ReactNode } from "react";
import { useDashboard } from "@/components/dashboard/context";
import { Section } from "@/components/ui/card";
import { Badge, Notice } from "@/components/ui/notice";
import { Aside } from "@/components/ui/table";
import type { Reason } from "@/lib/reasons";
import type { Cause, Explanation } from "@/lib/schemas/unavailability";
import { formatSpan } from "@/lib/time/format";
import { countOf } from "@/lib/words";
import { mayOpen } from "../shell/pages";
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

function Verdict({ summary, hasPortal, seatsLeft }: Explanation): ReactNode {
  const { pathTo, access } = useDashboard();
  if (!summary && hasPortal) {
    return (
      <Notice tone="good">
        <strong className="font-semibold">This time is offered.</strong>{" "}
        {seatsLeft > 1 && `${countOf(seatsLeft, "seat")} left.`}
      </Notice>
    );
  }
  return (
    <Notice tone="warning">
      <p>
        <strong className="font-semibold">Not offered.</strong>{" "}
        {summary ?? "The time is free, but there is no portal to book it on."}{" "}
        {!summary && mayOpen(access, "portals") && (
          <Link href={pathTo("portals")} className="link">
            Make a portal
          </Link>
        )}
      </p>
    </Notice>
  );
}

export function Answer({ explanation, timeZone }: { explanation: Explanation; timeZone: string }): ReactNode {
  const { isOffTimetable, causes, resources, passedOver } = explanation;
  const labels = isOffTimetable ? { ...LABELS, CLOSED: "Off the timetable" } : LABELS;
  const isRouted = useDashboard().serviceGroups.length > 0;
  return (
    <Section title={formatSpan(explanation, timeZone)}>
      <Verdict {...explanation} />
      <ul className="divide-y rounded-box border empty:hidden">
        {causes.length > 0 && <Row name="For everyone" causes={causes} />}
        {resources.map(({ id, name, reason, causes, route }) => (
          <Row
            key={id}
            name={name}
            note={isRouted ? route : null}
            causes={causes}
            badge={reason ? <Badge tone="warning">{labels[reason]}</Badge> : <Badge tone="good">Free</Badge>}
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
