"use client";

import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { CalendarRange } from "lucide-react";
import type { ReactNode } from "react";
import { useQueries } from "@/components/api";
import { Page } from "@/components/ui/page";
import { Empty } from "@/components/ui/states";
import type { ReportInput } from "@/lib/schemas/reports";
import { formatDates } from "@/lib/time/format";
import { BookingsSection, CancellationsSection } from "./booking-sections";
import { BusiestHoursSection } from "./busiest-hours-section";
import { ReportFilters, useReportFilters } from "./filters";
import { Headlines } from "./headlines";
import { RevenueSection } from "./revenue-section";
import { UtilisationSection } from "./utilisation-section";
import { WaitlistSection } from "./waitlist-section";
import { formatCountOf } from "./words";

/** A year's figures are too much work to fetch again whenever the window gets the focus. */
const OPTIONS = { placeholderData: keepPreviousData, staleTime: 60_000 };

function Reports(input: ReportInput): ReactNode {
  const { reports } = useQueries();
  const bookings = useQuery(reports.bookings.queryOptions(input, OPTIONS));
  const utilisation = useQuery(reports.utilisation.queryOptions(input, OPTIONS));
  const hours = useQuery(reports.busiestHours.queryOptions(input, OPTIONS));
  const waitlist = useQuery(reports.waitlist.queryOptions(input, OPTIONS));
  const revenue = useQuery(reports.revenue.queryOptions(input, OPTIONS));
  const isStale = [bookings, revenue, utilisation, hours, waitlist].some((query) => query.isPlaceholderData);
  return (
    <>
      <p role="status" className="sr-only">
        {bookings.data &&
          !isStale &&
          `${formatDates(input.dateFrom, input.dateTo)}: ${formatCountOf(bookings.data.total.bookings, "booking")}`}
      </p>
      <div aria-busy={isStale} className="space-y-3 transition-opacity aria-busy:opacity-60 aria-busy:delay-300">
        <Headlines bookings={bookings} utilisation={utilisation} waitlist={waitlist} />
        <BookingsSection query={bookings} />
        <RevenueSection query={revenue} />
        <div className="grid grid-cols-1 gap-3 lg:grid-cols-2">
          <UtilisationSection query={utilisation} />
          <BusiestHoursSection query={hours} />
          <CancellationsSection query={bookings} />
          <WaitlistSection query={waitlist} />
        </div>
      </div>
    </>
  );
}

export function ReportsPage(): ReactNode {
  const filters = useReportFilters();
  return (
    <Page title="Reports">
      <ReportFilters {...filters} />
      {Object.keys(filters.problems).length === 0 ? (
        <Reports {...filters.input} />
      ) : (
        <Empty icon={CalendarRange} title="Correct the choices above to see the reports" />
      )}
    </Page>
  );
}
