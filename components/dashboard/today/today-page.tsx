"use client";

import { useQuery } from "@tanstack/react-query";
import { Coffee } from "lucide-react";
import type { ReactNode } from "react";
import { useQueries } from "@/components/api";
import { type BookingRow, BookingRows } from "@/components/dashboard/bookings/booking-rows";
import { NewBookingButton } from "@/components/dashboard/bookings/new-booking";
import { useOpenAppointment } from "@/components/dashboard/bookings/open-booking";
import { StatusBadge } from "@/components/dashboard/bookings/status-badge";
import { StatusSteps } from "@/components/dashboard/bookings/status-steps";
import { isClass } from "@/components/dashboard/calendar/appointments";
import { useLocationChoice } from "@/components/dashboard/calendar/filters";
import { NoLocation } from "@/components/dashboard/calendar/no-location";
import { useDashboard } from "@/components/dashboard/context";
import { CheckInByCode } from "@/components/dashboard/customers/check-in-by-code";
import { useLiveUpdates } from "@/components/dashboard/live";
import { Button } from "@/components/ui/button";
import { Section } from "@/components/ui/card";
import { Page } from "@/components/ui/page";
import { Empty, Loaded } from "@/components/ui/states";
import type { BookingStatus } from "@/lib/booking-status";
import type { Appointment } from "@/lib/schemas/appointments";
import { formatDate } from "@/lib/time/format";
import { localDate, localTime } from "@/lib/time/zones";
import { countOf, namesOf } from "@/lib/words";
import { ToPayBack } from "../orders/to-pay-back";
import { FailedMessages, OpenOffers, Requests } from "./to-do";

function countsOf(appointments: Appointment[]): string {
  const statuses = appointments.flatMap(({ bookings }) => bookings.map(({ status }) => status));
  const count = (...wanted: BookingStatus[]) => statuses.filter((status) => wanted.includes(status)).length;
  const [here, done, absent] = [count("CHECKED_IN"), count("COMPLETED"), count("NO_SHOW")];
  const parts = [
    `${statuses.length - here - done - absent} expected`,
    here && `${here} here`,
    done && `${done} done`,
    absent && countOf(absent, "no-show"),
  ];
  return parts.filter(Boolean).join(" · ");
}

function Arrivals({ locationId, date }: { locationId: string; date: string }): ReactNode {
  const query = useQuery(useQueries().appointments.list.queryOptions({ locationId, dateFrom: date, dateTo: date }));
  const open = useOpenAppointment();

  function rowOf(appointment: Appointment): BookingRow {
    const { id, startsAt, timeZone, services, resources, bookings } = appointment;
    const lead = localDate(startsAt, timeZone) === date ? localTime(startsAt, timeZone) : "Earlier";
    const [first] = bookings;
    const common = { id, lead, open: () => open(appointment) };
    if (isClass(appointment) || !first) {
      const actions = (
        <Button size="small" aria-label={`Roster: ${namesOf(services)}, ${lead}`} onClick={common.open}>
          Roster
        </Button>
      );
      return {
        ...common,
        title: namesOf(services),
        detail: `${countsOf([appointment])} · ${namesOf(resources)}`,
        actions,
      };
    }
    return {
      ...common,
      title: first.name,
      detail: `${namesOf(services)} · ${namesOf(resources)}`,
      badge: first.status !== "CONFIRMED" && <StatusBadge status={first.status} />,
      actions: <StatusSteps booking={{ ...first, startsAt }} name={first.name} />,
    };
  }

  return (
    <Section title="Arrivals" lead={query.data && query.data.length > 0 && countsOf(query.data)}>
      <Loaded query={query} rows={6}>
        {(appointments) =>
          appointments.length > 0 ? (
            <BookingRows rows={appointments.map(rowOf)} />
          ) : (
            <Empty icon={Coffee} title="Nobody is booked today" />
          )
        }
      </Loaded>
    </Section>
  );
}

export function TodayPage(): ReactNode {
  const { now, can } = useDashboard();
  const [location, locationSelect] = useLocationChoice();
  useLiveUpdates();
  if (!location) return <NoLocation title="Today" />;
  const date = localDate(now, location.timeZone);
  return (
    <Page
      title="Today"
      lead={formatDate(date)}
      actions={
        <>
          {locationSelect}
          <NewBookingButton from={{ location: location.id }} />
        </>
      }
    >
      <div className="grid items-start gap-5 lg:grid-cols-[minmax(0,3fr)_minmax(0,2fr)]">
        <Arrivals locationId={location.id} date={date} />
        <div className="space-y-5">
          {can("customers:read") && (
            <Section title="Check in by code">
              <CheckInByCode />
            </Section>
          )}
          <Requests />
          {can("orders:read") && <ToPayBack />}
          {can("waitlist:read") && <OpenOffers />}
          {can("messages:read") && <FailedMessages date={date} />}
        </div>
      </div>
    </Page>
  );
}
