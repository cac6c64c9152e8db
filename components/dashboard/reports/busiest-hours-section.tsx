import { Fragment, type ReactNode } from "react";
import type { Query } from "@/components/ui/states";
import type { BusiestHoursReport } from "@/lib/schemas/reports";
import { toTime } from "@/lib/time/days";
import { formatWeekday } from "@/lib/time/format";
import { FiguresTable } from "./figures-table";
import { ReportSection } from "./report-section";
import { formatCount, formatCountOf } from "./words";

const SHADES = [0, 0.25, 0.5, 0.75, 1];

/** Even one booking is told from none. */
function shadeOf(share: number): string {
  if (share === 0) return "var(--color-wash)";
  return `color-mix(in oklab, var(--color-accent) ${Math.round(share * 100)}%, var(--color-accent-tint))`;
}

function HeatMap({ weekdays }: BusiestHoursReport): ReactNode {
  const used = weekdays.flatMap(({ day, bookings }) =>
    bookings.flatMap((count, hour) => (count > 0 ? { day, hour, count } : [])),
  );
  const peak = used.reduce((best, cell) => (cell.count > best.count ? cell : best));
  const [first, last] = [Math.min(...used.map(({ hour }) => hour)), Math.max(...used.map(({ hour }) => hour))];
  const hours = Array.from({ length: last - first + 1 }, (_, offset) => first + offset);
  const shortNames = weekdays.map(({ day }) => formatWeekday(day, "en", "short"));
  return (
    <>
      <div
        role="img"
        aria-label="Chart of bookings by weekday and hour"
        className="grid grid-cols-[auto_repeat(7,minmax(0,1fr))] gap-0.5 text-xs text-muted tabular-nums"
      >
        <span />
        {shortNames.map((name) => (
          <span key={name} className="pb-1 text-center">
            {name}
          </span>
        ))}
        {hours.map((hour) => (
          <Fragment key={hour}>
            <span className="self-center pr-2">{toTime(hour * 60)}</span>
            {weekdays.map(({ day, bookings: { [hour]: count = 0 } }) => (
              <span
                key={day}
                title={`${formatWeekday(day, "en")} ${toTime(hour * 60)}: ${formatCountOf(count, "booking")}`}
                className="h-7 rounded-[3px]"
                style={{ background: shadeOf(count / peak.count) }}
              />
            ))}
          </Fragment>
        ))}
      </div>
      <div className="flex flex-wrap items-center justify-between gap-x-4 gap-y-2 text-[0.8125rem] text-muted">
        <p>
          Busiest: {formatWeekday(peak.day, "en")}s at {toTime(peak.hour * 60)}, with{" "}
          {formatCountOf(peak.count, "booking")}
        </p>
        <p aria-hidden className="flex items-center gap-0.5 tabular-nums">
          <span className="pr-1">0</span>
          {SHADES.map((share) => (
            <span key={share} className="size-3 rounded-[2px]" style={{ background: shadeOf(share) }} />
          ))}
          <span className="pl-1">{formatCount(peak.count)}</span>
        </p>
      </div>
      <FiguresTable
        caption="Bookings by weekday and hour"
        columns={["Hour", ...shortNames]}
        rows={hours.map((hour) => [
          toTime(hour * 60),
          ...weekdays.map(({ bookings }) => formatCount(bookings[hour] ?? 0)),
        ])}
      />
    </>
  );
}

export function BusiestHoursSection({ query }: { query: Query<BusiestHoursReport> }): ReactNode {
  return (
    <ReportSection
      title="Busiest hours"
      definition="How many bookings begin in each hour of the week, in their location’s time, added up over the period."
      query={query}
      isEmpty={({ weekdays }) => weekdays.every(({ bookings }) => bookings.every((count) => count === 0))}
      empty="No bookings in this period"
    >
      {(report) => <HeatMap {...report} />}
    </ReportSection>
  );
}
