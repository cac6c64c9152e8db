"use client";

import { useQuery } from "@tanstack/react-query";
import { CalendarDays } from "lucide-react";
import { parseAsString, parseAsStringLiteral, useQueryStates } from "nuqs";
import { useState, type ReactNode } from "react";
import { useQueries } from "@/components/api";
import { useMediaQuery } from "@/components/ui/browser";
import { ButtonLink } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Dialog } from "@/components/ui/dialog";
import { optionsOf, Select } from "@/components/ui/inputs";
import { Page } from "@/components/ui/page";
import { Empty, Failed } from "@/components/ui/states";
import { Segments } from "@/components/ui/tabs";
import { formatSpan, zoneCity } from "@/lib/time/format";
import { localDate } from "@/lib/time/zones";
import { parseAsDate } from "@/lib/url-parsers";
import { countOf, namesOf } from "@/lib/words";
import type { Directory } from "@/server/catalog/directory";
import { BookingRows } from "../bookings/booking-rows";
import { NewBookingButton } from "../bookings/new-booking";
import { useOpenBooking } from "../bookings/open-booking";
import { StatusBadge } from "../bookings/status-badge";
import { bookerOf } from "../bookings/booker";
import { useDashboard } from "../context";
import { appointmentsOf, entryOf, seatsOf, type Appointment } from "./appointments";
import { DateStepper, rangeAround } from "./date-stepper";
import { shadingOf } from "./shading";
import { TimeGrid } from "./time-grid";

const VIEWS = [
  { value: "day", label: "Day" },
  { value: "week", label: "Week" },
] as const;

const PARAMS = {
  date: parseAsDate,
  view: parseAsStringLiteral(["day", "week"]),
  location: parseAsString,
  resource: parseAsString,
};

const REFRESH_MS = 15_000;

function Roster({ appointment, onClose }: { appointment: Appointment; onClose: () => void }): ReactNode {
  const [first] = appointment;
  const rows = appointment.map((booking) => ({
    id: booking.id,
    title: bookerOf(booking),
    detail: countOf(booking.seats, "seat"),
    badge: <StatusBadge status={booking.status} />,
  }));
  const lead = `${formatSpan(first, first.timeZone)} · ${seatsOf(appointment)}`;
  return (
    <Dialog place="right" title={namesOf(first.services)} lead={lead} onClose={onClose}>
      <div>
        <BookingRows rows={rows} />
      </div>
    </Dialog>
  );
}

function Calendar({ first }: { first: Directory["locations"][number] }): ReactNode {
  const { locations, resources, now, access } = useDashboard();
  const queries = useQueries();
  const [params, setParams] = useQueryStates(PARAMS);
  const [openId, openBooking] = useOpenBooking();
  const [rosterId, setRosterId] = useState<string>();
  const onPhone = useMediaQuery("(width < 40rem)");

  const { id: locationId, timeZone } = locations.find(({ id }) => id === params.location) ?? first;
  const present = resources.filter(({ locationIds }) => locationIds.includes(locationId));
  const resourceId = present.find(({ id }) => id === params.resource)?.id ?? access.resourceId ?? undefined;
  const own = resources.find(({ id }) => id === access.resourceId);
  const date = params.date ?? localDate(now, timeZone);
  const view = params.view ?? (onPhone ? "day" : "week");
  const range = rangeAround(date, view);

  const bookings = useQuery(
    queries.bookings.calendar.queryOptions({ locationId, resourceId, ...range }, { refetchInterval: REFRESH_MS }),
  );
  const whose = { locationIds: [locationId], resourceIds: resourceId ? [resourceId] : undefined };
  const unavailable = useQuery(queries.availability.unavailable.queryOptions({ ...whose, ...range }));

  const appointments = appointmentsOf(bookings.data ?? []);
  const roster = appointments.find(([booking]) => booking.appointmentId === rosterId);
  const entries = appointments.map((appointment) => {
    const [{ id, appointmentId, capacity }] = appointment;
    return { ...entryOf(appointment), open: () => (capacity > 1 ? setRosterId(appointmentId) : openBooking(id)) };
  });

  return (
    <Page
      title="Calendar"
      lead={`${own ? `${own.name} · ` : ""}${zoneCity(timeZone)} time`}
      actions={<NewBookingButton from={{ date, location: locationId }} />}
    >
      <div className="flex flex-wrap items-center gap-2">
        <div className="mr-auto">
          <DateStepper date={date} view={view} onChange={(date) => void setParams({ date })} />
        </div>
        {locations.length > 1 && (
          <Select
            aria-label="Location"
            className="w-full sm:w-44"
            options={optionsOf(locations)}
            value={locationId}
            onChange={(location) => void setParams({ location, resource: null })}
          />
        )}
        {!access.resourceId && (
          <Select
            aria-label="Person or room"
            className="max-sm:flex-1 sm:w-44"
            none="Everyone"
            options={optionsOf(present)}
            value={resourceId}
            onChange={(resource) => void setParams({ resource })}
          />
        )}
        <Segments label="View" options={VIEWS} value={view} onChange={(view) => void setParams({ view })} />
      </div>
      {bookings.isError && <Failed query={bookings} />}
      <TimeGrid
        range={range}
        timeZone={timeZone}
        entries={[...shadingOf(unavailable.data ?? [], resourceId ? "RESOURCE" : "LOCATION"), ...entries]}
        busy={bookings.isLoading}
        className="h-[calc(100dvh-11.5rem)] min-h-112"
      />
      {roster && !openId && <Roster appointment={roster} onClose={() => setRosterId(undefined)} />}
    </Page>
  );
}

export function CalendarPage(): ReactNode {
  const { locations, pathTo, can } = useDashboard();
  if (locations[0]) return <Calendar first={locations[0]} />;
  return (
    <Page title="Calendar">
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
