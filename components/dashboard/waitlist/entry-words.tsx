import type { ReactNode } from "react";
import { Badge, type Tone } from "@/components/ui/notice";
import type { WaitlistEntry, WaitlistStatus } from "@/lib/schemas/waitlist";
import { formatDate, formatSpan } from "@/lib/time/format";
import { instantOf, localDate, localTime } from "@/lib/time/zones";
import { countOf } from "@/lib/words";

const STATES: Record<WaitlistStatus, { label: string; tone: Tone }> = {
  WAITING: { label: "Waiting", tone: "neutral" },
  OFFERED: { label: "Offered a time", tone: "warning" },
  BOOKED: { label: "Booked", tone: "good" },
  LAPSED: { label: "Lapsed", tone: "neutral" },
};

export function EntryBadge({ entry: { status, position } }: { entry: WaitlistEntry }): ReactNode {
  return (
    <Badge tone={STATES[status].tone}>{status === "WAITING" ? `No. ${position} in line` : STATES[status].label}</Badge>
  );
}

export function wishedTime(entry: WaitlistEntry): string {
  const { startsAt, endsAt, timeZone } = entry;
  const date = localDate(startsAt, timeZone);
  if (endsAt !== instantOf(date, "24:00", timeZone)) return formatSpan(entry, timeZone, { width: "short" });
  const from = localTime(startsAt, timeZone);
  return `${formatDate(date, { width: "short" })}, ${from === "00:00" ? "any time" : `from ${from}`}`;
}

export function wishedVisit({ service, resource, seats }: WaitlistEntry): string {
  return [service.name, resource?.name, seats > 1 && countOf(seats, "seat")].filter(Boolean).join(" · ");
}
