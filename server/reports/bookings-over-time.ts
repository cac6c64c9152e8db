import type { BookingFigures, BookingsReport, BookingsReportInput, Interval } from "@/lib/schemas/reports";
import { calendarParts, toDate, weekdayIndex, type Day } from "@/lib/time/days";
import { Prisma } from "@/prisma/generated/client";
import type { Scope } from "@/server/auth/scope";
import { now } from "@/server/platform/clock";
import { coverageOf, selectByZone } from "./coverage";
import { CANCELLED, indexAmong, rateOf, STANDING, sumOf } from "./figures";

type Counts = Omit<BookingFigures, "cancellationRate" | "noShowRate">;

/** Keeps a chart to about a month's worth of bars. */
function intervalFor(days: number): Interval {
  return days <= 31 ? "DAY" : days <= 26 * 7 ? "WEEK" : "MONTH";
}

const BEGINS: Record<Interval, (day: Day) => boolean> = {
  DAY: () => true,
  WEEK: (day) => weekdayIndex(day) === 0,
  MONTH: (day) => calendarParts(day).dayOfMonth === 1,
};

function figuresOf(rows: Counts[]): BookingFigures {
  const sum = (key: keyof Counts) => sumOf(rows, key);
  const [bookings, cancelled, due, noShows] = [sum("bookings"), sum("cancelled"), sum("due"), sum("noShows")];
  return {
    ...{ bookings, seats: sum("seats"), cancelled, due, noShows },
    cancellationRate: rateOf(cancelled, bookings + cancelled),
    noShowRate: rateOf(noShows, due),
  };
}

export async function reportBookings(scope: Scope, input: BookingsReportInput): Promise<BookingsReport> {
  const coverage = await coverageOf(scope, input);
  const { firstDay, lastDay } = coverage;
  const days = Array.from({ length: lastDay - firstDay + 1 }, (_, offset) => firstDay + offset);
  const interval = input.interval ?? intervalFor(days.length);
  const starts = days.filter((day) => day === firstDay || BEGINS[interval](day));
  const rows = await selectByZone<Counts & { period: number }>(
    coverage,
    (covered, zone) => Prisma.sql`
      SELECT ${indexAmong(starts.map((day) => zone.instant(day)))} AS period,
        count(*) FILTER (WHERE ${STANDING})::int AS bookings,
        coalesce(sum(seats) FILTER (WHERE ${STANDING}), 0)::float8 AS seats,
        count(*) FILTER (WHERE ${CANCELLED})::int AS cancelled,
        count(*) FILTER (
          WHERE status IN ('CHECKED_IN', 'COMPLETED', 'NO_SHOW') OR (status = 'CONFIRMED' AND starts_at <= ${now()})
        )::int AS due,
        count(*) FILTER (WHERE status = 'NO_SHOW')::int AS "noShows"
      FROM bookings WHERE ${covered} GROUP BY 1`,
  );
  const periods = starts.map((day, index) => ({
    dateFrom: toDate(day),
    dateTo: toDate((starts[index + 1] ?? lastDay + 1) - 1),
    ...figuresOf(rows.filter(({ period }) => period === index)),
  }));
  return { interval, total: figuresOf(rows), periods };
}
