"use client";

import type { ReactNode } from "react";
import { Bar, BarChart, CartesianGrid, Tooltip, XAxis, YAxis } from "recharts";
import type { BookingsReport } from "@/lib/schemas/reports";
import { formatCount, periodName, periodTick } from "./words";

type Period = BookingsReport["periods"][number];

export interface Series {
  key: "bookings" | "cancelled" | "noShows";
  label: string;
  colour: string;
}

const AXIS = { tickLine: false, axisLine: false, tick: { fill: "var(--color-muted)", fontSize: 12 } };

function Key({ of: { label, colour } }: { of: Series }): ReactNode {
  return (
    <span className="flex items-center gap-1.5">
      <span className="size-2.5 rounded-[2px]" style={{ background: colour }} />
      {label}
    </span>
  );
}

function Details({ period, series }: { period: Period; series: Series[] }): ReactNode {
  return (
    <div className="space-y-1 rounded-box border bg-card px-3 py-2 text-[0.8125rem] shadow-float">
      <p className="font-medium">{periodName(period)}</p>
      {series.map((one) => (
        <p key={one.key} className="flex justify-between gap-4 tabular-nums">
          <Key of={one} />
          {formatCount(period[one.key])}
        </p>
      ))}
    </div>
  );
}

interface Props {
  label: string;
  report: BookingsReport;
  series: Series[];
}

/** A column for each period, with the series stacked. It is one picture to a screen reader, which gets the table. */
export function PeriodChart({ label, report: { periods, interval }, series }: Props): ReactNode {
  const periodOn = (date: unknown) => periods.find(({ dateFrom }) => dateFrom === date);
  return (
    <div role="img" aria-label={label} className="space-y-2 [&_*]:outline-none">
      <BarChart
        responsive
        accessibilityLayer={false}
        data={periods}
        className="h-56 w-full"
        margin={{ top: 8, right: 4 }}
      >
        <CartesianGrid vertical={false} stroke="var(--color-line)" />
        <XAxis
          {...AXIS}
          dataKey="dateFrom"
          interval="equidistantPreserveStart"
          minTickGap={16}
          tickFormatter={(date: string) => periodTick(date, interval)}
        />
        <YAxis {...AXIS} width="auto" allowDecimals={false} tickFormatter={formatCount} />
        <Tooltip
          isAnimationActive={false}
          cursor={{ fill: "var(--color-wash)", stroke: "none" }}
          content={({ label: date }) => {
            const period = periodOn(date);
            return period && <Details period={period} series={series} />;
          }}
        />
        {series.map(({ key, colour }) => (
          <Bar key={key} dataKey={key} stackId="all" fill={colour} maxBarSize={40} isAnimationActive={false} />
        ))}
      </BarChart>
      {series.length > 1 && (
        <p className="flex justify-center gap-4 text-[0.8125rem] text-muted">
          {series.map((one) => (
            <Key key={one.key} of={one} />
          ))}
        </p>
      )}
    </div>
  );
}
