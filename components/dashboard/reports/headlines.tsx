import type { ReactNode } from "react";
import { Skeleton, type Query } from "@/components/ui/states";
import type { BookingsReport, UtilisationReport, WaitlistReport } from "@/lib/schemas/reports";
import { formatCount, formatCountOf, formatHours, formatRate } from "./words";

interface HeadlineProps<Data> {
  label: string;
  query: Query<Data>;
  /** The figure, and the line under it. */
  read: (data: Data) => [string, string];
}

function Headline<Data>({ label, query, read }: HeadlineProps<Data>): ReactNode {
  const [figure, basis] = query.data ? read(query.data) : ["–", "Could not be loaded"];
  return (
    <div className="rounded-box border bg-card p-4 max-lg:first:col-span-2">
      <dt className="text-muted">{label}</dt>
      <dd className="mt-1">
        {query.isPending ? (
          <Skeleton className="h-13" />
        ) : (
          <>
            <span className="block text-2xl font-semibold tracking-tight tabular-nums">{figure}</span>{" "}
            <span className="block text-[0.8125rem]/5 text-muted">{basis}</span>
          </>
        )}
      </dd>
    </div>
  );
}

interface Props {
  bookings: Query<BookingsReport>;
  utilisation: Query<UtilisationReport>;
  waitlist: Query<WaitlistReport>;
}

export function Headlines({ bookings, utilisation, waitlist }: Props): ReactNode {
  return (
    <dl className="grid grid-cols-2 gap-3 lg:grid-cols-5">
      <Headline
        label="Bookings"
        query={bookings}
        read={({ total }) => [
          formatCount(total.bookings),
          total.seats > total.bookings ? `With ${formatCountOf(total.seats, "seat")}` : "Not counting cancellations",
        ]}
      />
      <Headline
        label="Utilisation"
        query={utilisation}
        read={({ total }) => [
          formatRate(total.utilisation),
          `${formatHours(total.bookedMinutes)} of ${formatHours(total.openMinutes)}`,
        ]}
      />
      <Headline
        label="Cancelled"
        query={bookings}
        read={({ total }) => [
          formatRate(total.cancellationRate),
          `${formatCount(total.cancelled)} of ${formatCount(total.bookings + total.cancelled)} made`,
        ]}
      />
      <Headline
        label="No-shows"
        query={bookings}
        read={({ total }) => [
          formatRate(total.noShowRate),
          `${formatCount(total.noShows)} of ${formatCount(total.due)} due`,
        ]}
      />
      <Headline
        label="Waitlist conversion"
        query={waitlist}
        read={({ conversionRate, booked, entries, open }) => [
          formatRate(conversionRate),
          `${formatCount(booked)} of ${formatCount(entries - open)} booked`,
        ]}
      />
    </dl>
  );
}
