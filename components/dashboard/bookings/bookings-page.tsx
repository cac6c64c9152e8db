"use client";

import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { ClipboardList } from "lucide-react";
import type { ReactNode } from "react";
import { useQueries } from "@/components/api";
import { useLiveUpdates } from "@/components/dashboard/live";
import { ExportButton } from "@/components/dashboard/transfers/export-button";
import { ButtonLink } from "@/components/ui/button";
import { useListState } from "@/components/ui/list-state";
import { Page } from "@/components/ui/page";
import { Empty } from "@/components/ui/states";
import { Aside, type Column, Table } from "@/components/ui/table";
import { SpanText } from "@/components/ui/when";
import type { Booking } from "@/lib/schemas/bookings";
import { formatSpan } from "@/lib/time/format";
import { namesOf } from "@/lib/words";
import { useDashboard } from "../context";
import { ImportLink } from "../transfers/import-link";
import { bookerOf } from "./booker";
import { BookingFilterInputs, useBookingFilters } from "./booking-filters";
import { NewBookingButton } from "./new-booking";
import { useOpenBooking } from "./open-booking";
import { StatusBadge } from "./status-badge";

const COLUMNS: Column<Booking, "startsAt">[] = [
  {
    title: "When",
    sort: "startsAt",
    cell: (booking) => (
      <>
        <SpanText text={formatSpan(booking, booking.timeZone, { width: "short" })} />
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
  const { pathTo, can } = useDashboard();
  const [, open] = useOpenBooking();
  const { filters, isAhead } = useBookingFilters();
  const list = useListState(["startsAt"], isAhead ? "asc" : "desc");
  const query = useQuery(
    useQueries().bookings.list.queryOptions({ ...list.input, ...filters }, { placeholderData: keepPreviousData }),
  );
  useLiveUpdates();

  return (
    <Page
      title="Bookings"
      actions={
        <>
          <ImportLink list="bookings" />
          <ExportButton type="BOOKINGS" filters={{ ...filters, search: list.input.search }} />
          <NewBookingButton />
        </>
      }
    >
      <Table
        list={list}
        query={query}
        columns={COLUMNS}
        open={({ id }) =>
          () =>
            open(id)
          }
        searchLabel="Search by name, email, phone or reference"
        filters={<BookingFilterInputs onChange={() => list.change({})} />}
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
