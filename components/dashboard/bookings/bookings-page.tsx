"use client";

import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { ClipboardList } from "lucide-react";
import { parseAsStringLiteral, useQueryStates } from "nuqs";
import type { ReactNode } from "react";
import { useQueries } from "@/components/api";
import { ButtonLink } from "@/components/ui/button";
import { Select } from "@/components/ui/inputs";
import { useListState } from "@/components/ui/list-state";
import { Page } from "@/components/ui/page";
import { Empty } from "@/components/ui/states";
import { Aside, Table, type Column } from "@/components/ui/table";
import { Segments } from "@/components/ui/tabs";
import { BOOKING_STATUSES, STATUS_LABELS, UNLISTED_STATUSES, type BookingStatus } from "@/lib/booking-status";
import type { Booking } from "@/lib/schemas/bookings";
import { addDays } from "@/lib/time/days";
import { formatSpan } from "@/lib/time/format";
import { localDate } from "@/lib/time/zones";
import { namesOf } from "@/lib/words";
import { useDashboard, useHomeZone } from "../context";
import { NewBookingButton } from "./new-booking";
import { useOpenBooking } from "./open-booking";
import { StatusBadge } from "./status-badge";
import { bookerOf } from "./booker";

const STATUSES = BOOKING_STATUSES.filter((status) => !UNLISTED_STATUSES.includes(status));

const PERIODS = [
  { value: "upcoming", label: "From today" },
  { value: "past", label: "Earlier" },
  { value: "all", label: "All" },
] as const;

const FILTERS = {
  period: parseAsStringLiteral(PERIODS.map(({ value }) => value)).withDefault("upcoming"),
  status: parseAsStringLiteral(STATUSES),
};

const COLUMNS: Column<Booking, "startsAt">[] = [
  {
    title: "When",
    sort: "startsAt",
    cell: (booking) => (
      <>
        {formatSpan(booking, booking.timeZone, { width: "short" })}
        <Aside>{booking.location.name}</Aside>
      </>
    ),
  },
  {
    title: "Customer",
    cell: (booking) => (
      <>
        {bookerOf(booking)}
        <Aside>{namesOf(booking.services)}</Aside>
        <span className="md:hidden">{booking.status !== "CONFIRMED" && <StatusBadge status={booking.status} />}</span>
      </>
    ),
  },
  { title: "With", minor: true, cell: (booking) => namesOf(booking.resources) },
  { title: "Status", minor: true, cell: (booking) => <StatusBadge status={booking.status} /> },
];

export function BookingsPage(): ReactNode {
  const { now, pathTo, can } = useDashboard();
  const today = localDate(now, useHomeZone());
  const [, open] = useOpenBooking();
  const [{ period, status }, setFilters] = useQueryStates(FILTERS);
  const list = useListState(["startsAt"], period === "upcoming" ? "asc" : "desc");
  const dates = { upcoming: { dateFrom: today }, past: { dateTo: addDays(today, -1) }, all: {} }[period];
  const input = { ...list.input, ...dates, status: status ? [status] : undefined };
  const query = useQuery(useQueries().bookings.list.queryOptions(input, { placeholderData: keepPreviousData }));

  function filter(changes: Parameters<typeof setFilters>[0]) {
    void setFilters(changes);
    list.change({});
  }

  return (
    <Page title="Bookings" actions={<NewBookingButton />}>
      <Table
        list={list}
        query={query}
        columns={COLUMNS}
        open={({ id }) =>
          () =>
            open(id)
          }
        searchLabel="Search by name, email or reference"
        filters={
          <>
            <Segments label="Period" options={PERIODS} value={period} onChange={(period) => filter({ period })} />
            <Select
              aria-label="Status"
              className="min-w-32 flex-1 sm:max-w-44"
              none="Any status"
              options={STATUSES.map((value) => ({ value, label: STATUS_LABELS[value] }))}
              value={status}
              onChange={(status) => filter({ status: status as BookingStatus | null })}
            />
          </>
        }
        empty={
          <Empty
            icon={ClipboardList}
            title="No bookings here"
            lead="They arrive from your portals and through the API."
          >
            {can("portals:read") && <ButtonLink href={pathTo("portals")}>See your portals</ButtonLink>}
          </Empty>
        }
      />
    </Page>
  );
}
