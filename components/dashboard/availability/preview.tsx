"use client";

import { skipToken, useQuery } from "@tanstack/react-query";
import clsx from "clsx";
import { useState, type ReactNode } from "react";
import { useQueries } from "@/components/api";
import { optionsOf, Select } from "@/components/ui/inputs";
import { Notice } from "@/components/ui/notice";
import { Failed } from "@/components/ui/states";
import type { Unavailability } from "@/lib/schemas/unavailability";
import { zoneCity } from "@/lib/time/format";
import type { Directory } from "@/server/catalog/directory";
import { useOpenBooking } from "../bookings/open-booking";
import { DateStepper, rangeAround } from "../calendar/date-stepper";
import { shadingOf } from "../calendar/shading";
import type { Entry } from "../calendar/entry";
import { TimeGrid } from "../calendar/time-grid";
import { useDashboard } from "../context";
import type { RuleOwner } from "./owner";

/** Slots that overlap or touch become one stretch. They arrive in order, and ISO instants in UTC sort as text. */
function stretchesOf(slots: { startsAt: string; endsAt: string }[]): Entry[] {
  const stretches: Entry[] = [];
  for (const { startsAt, endsAt } of slots) {
    const last = stretches.at(-1);
    if (last && startsAt <= last.endsAt) last.endsAt = endsAt;
    else stretches.push({ look: "free", startsAt, endsAt });
  }
  return stretches;
}

const SWATCHES = {
  Open: "bg-card",
  Closed: "bg-wash",
  Blocked: "bg-wash hatched",
  Booked: "bg-accent-wash border-l-accent border-l-2",
  "Can be booked": "bg-accent-tint",
};

const LEGENDS: Record<RuleOwner["kind"], (keyof typeof SWATCHES)[]> = {
  location: ["Open", "Closed", "Blocked"],
  service: ["Can be booked", "Open", "Closed", "Blocked"],
  resource: ["Open", "Closed", "Blocked", "Booked"],
};

const OWNER_TYPES = { location: "LOCATION", service: "SERVICE", resource: "RESOURCE" } as const;

function Week({ owner, first }: { owner: RuleOwner; first: Directory["locations"][number] }): ReactNode {
  const { kind, id, locations } = owner;
  const { availability } = useQueries();
  const [, openBooking] = useOpenBooking();
  const [chosenId, choose] = useState<string | null>(null);
  const [chosenDate, setDate] = useState<string | null>(null);
  const { id: locationId, timeZone } = locations.find((location) => location.id === chosenId) ?? first;
  const date = chosenDate ?? owner.today;
  const range = rangeAround(date, "week");

  const whose = { location: {}, service: { serviceId: id }, resource: { resourceIds: [id] } }[kind];
  const unavailable = useQuery(
    availability.unavailable.queryOptions({ locationIds: [locationId], ...whose, ...range }),
  );
  const bookedBy = owner.staffOnly ? "STAFF" : undefined;
  const listsTimes = useDashboard().can("bookings:override") || !owner.staffOnly;
  const meetingTypes = useDashboard().services.find((service) => service.id === id)?.meetingTypes;
  const free = useQuery(
    availability.slots.queryOptions(
      kind === "service" && listsTimes ? { locationId, serviceIds: [id], meetingTypes, bookedBy, ...range } : skipToken,
    ),
  );

  const rows = unavailable.data ?? [];
  const booked = ({ startsAt, endsAt, label, sourceId }: Unavailability): Entry => {
    return { look: "booked", startsAt, endsAt, title: label, id: sourceId ?? undefined };
  };
  const entries = [
    ...shadingOf(rows, OWNER_TYPES[kind]),
    ...stretchesOf(free.data?.slots ?? []),
    ...rows.filter((row) => row.source === "BOOKING" && row.ownerId === id).map(booked),
  ];

  return (
    <section aria-label="The result" className="space-y-2">
      <div className="flex flex-wrap items-center justify-between gap-2">
        <DateStepper date={date} view="week" onChange={setDate} />
        {locations.length > 1 && (
          <Select
            aria-label="Location"
            className="w-36"
            options={optionsOf(locations)}
            value={locationId}
            onChange={choose}
          />
        )}
      </div>
      {unavailable.isError && <Failed query={unavailable} />}
      {free.isError && <Failed query={free} />}
      <TimeGrid
        compact
        range={range}
        timeZone={timeZone}
        entries={entries}
        onOpen={(entry) => openBooking(entry.id ?? null)}
        busy={unavailable.isLoading || free.isLoading}
        className="h-128"
      />
      <p className="flex flex-wrap gap-x-4 gap-y-1 text-xs text-muted">
        {LEGENDS[kind].map((name) => (
          <span key={name} className="flex items-center gap-1.5">
            <span className={clsx("size-3.5 border", SWATCHES[name])} />
            {name}
          </span>
        ))}
        <span className="ml-auto">{zoneCity(timeZone)} time</span>
      </p>
    </section>
  );
}

/** What all the rules add up to, a week at a time. */
export function Preview({ owner }: { owner: RuleOwner }): ReactNode {
  const [first] = owner.locations;
  return first ? (
    <Week owner={owner} first={first} />
  ) : (
    <Notice>It is at no location in use, so it has no calendar.</Notice>
  );
}
