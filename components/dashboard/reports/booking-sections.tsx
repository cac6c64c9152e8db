import type { ReactNode } from "react";
import type { Query } from "@/components/ui/states";
import type { BookingsReport } from "@/lib/schemas/reports";
import { sentenceCase } from "@/lib/words";
import { FiguresTable } from "./figures-table";
import { PeriodChart, type Series } from "./period-chart";
import { ReportSection } from "./report-section";
import { formatCount, formatRate, periodName } from "./words";

const BOOKED: Series[] = [{ key: "bookings", label: "Bookings", colour: "var(--color-accent)" }];

const LOST: Series[] = [
  { key: "cancelled", label: "Cancelled", colour: "var(--color-edge)" },
  { key: "noShows", label: "No-shows", colour: "var(--color-warning)" },
];

const per = ({ interval }: BookingsReport) => `by ${interval.toLowerCase()}`;

export function BookingsSection({ query }: { query: Query<BookingsReport> }): ReactNode {
  return (
    <ReportSection
      title="Bookings over time"
      definition="Each counts on the day that it begins, in its location’s time. Cancelled bookings and holds are left out."
      query={query}
      isEmpty={({ total }) => total.bookings === 0}
      empty="No bookings in this period"
    >
      {(report) => (
        <>
          <PeriodChart label={`Chart of bookings ${per(report)}`} report={report} series={BOOKED} />
          <FiguresTable
            caption={`Bookings ${per(report)}`}
            columns={[sentenceCase(report.interval), "Bookings", "Seats"]}
            rows={report.periods.map((one) => [periodName(one), formatCount(one.bookings), formatCount(one.seats)])}
          />
        </>
      )}
    </ReportSection>
  );
}

export function CancellationsSection({ query }: { query: Query<BookingsReport> }): ReactNode {
  return (
    <ReportSection
      title="Cancellations and no-shows"
      definition="By the day of the visit. Cancellations are a share of all bookings made, and no-shows of the confirmed ones whose time has come."
      query={query}
      isEmpty={({ total }) => total.cancelled + total.noShows === 0}
      empty="No cancellations or no-shows in this period"
    >
      {(report) => (
        <>
          <PeriodChart label={`Chart of cancellations and no-shows ${per(report)}`} report={report} series={LOST} />
          <FiguresTable
            caption={`Cancellations and no-shows ${per(report)}`}
            columns={[sentenceCase(report.interval), "Cancelled", "No-shows"]}
            rows={report.periods.map((one) => [
              periodName(one),
              `${formatCount(one.cancelled)} (${formatRate(one.cancellationRate)})`,
              `${formatCount(one.noShows)} (${formatRate(one.noShowRate)})`,
            ])}
          />
        </>
      )}
    </ReportSection>
  );
}
