import type { BusiestHoursReport, ReportInput } from "@/lib/schemas/reports";
import { weekdayIndex, WEEKDAYS } from "@/lib/time/days";
import type { Zone } from "@/lib/time/zones";
import { Prisma } from "@/prisma/generated/client";
import type { Scope } from "@/server/auth/scope";
import { coverageOf, selectByZone, type Coverage } from "./coverage";
import { indexAmong, STANDING, sumOf } from "./figures";

const HOURS = 24;

/** Always 24 to a day: an hour that the clocks skip begins with the next, and one that they repeat is twice as long. */
function hourStarts(zone: Zone, { firstDay, lastDay }: Coverage): number[] {
  const starts = Array.from({ length: (lastDay - firstDay + 1) * HOURS }, (_, hour) =>
    zone.instant(firstDay, hour * 60),
  );
  // Where clocks skip more than an hour, the skipped ones would otherwise begin after those that follow them.
  starts.reduceRight((next, start, hour) => (starts[hour] = Math.min(start, next)), Infinity);
  return starts;
}

export async function reportBusiestHours(scope: Scope, input: ReportInput): Promise<BusiestHoursReport> {
  const coverage = await coverageOf(scope, input);
  const sinceMonday = weekdayIndex(coverage.firstDay) * HOURS;
  const rows = await selectByZone<{ hourOfWeek: number; bookings: number }>(
    coverage,
    (covered, zone) => Prisma.sql`
      SELECT (${indexAmong(hourStarts(zone, coverage))} + ${sinceMonday}::int) % ${WEEKDAYS.length * HOURS}::int
          AS "hourOfWeek",
        count(*)::int AS bookings
      FROM bookings WHERE ${covered} AND ${STANDING} GROUP BY 1`,
  );
  const countAt = (hour: number) =>
    sumOf(
      rows.filter(({ hourOfWeek }) => hourOfWeek === hour),
      "bookings",
    );
  return {
    weekdays: WEEKDAYS.map((day, index) => ({
      day,
      bookings: Array.from({ length: HOURS }, (_, hour) => countAt(index * HOURS + hour)),
    })),
  };
}
