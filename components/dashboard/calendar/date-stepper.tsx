import { ChevronLeft, ChevronRight } from "lucide-react";
import type { ReactNode } from "react";
import { Button, IconButton } from "@/components/ui/button";
import type { DateRange } from "@/lib/schemas/availability";
import { addDays, addMonths, monthRange, toDay, weekdayIndex } from "@/lib/time/days";
import { formatDate, formatMonth } from "@/lib/time/format";

export const VIEWS = ["day", "week", "month", "list"] as const;
export type View = (typeof VIEWS)[number];

const mondayOf = (date: string) => addDays(date, -weekdayIndex(toDay(date)));

/** A month is shown in whole weeks. */
export function rangeAround(date: string, view: View): DateRange {
  if (view === "day") return { dateFrom: date, dateTo: date };
  const { dateFrom, dateTo } = view === "month" ? monthRange(date.slice(0, 7)) : { dateFrom: date, dateTo: date };
  return { dateFrom: mondayOf(dateFrom), dateTo: addDays(mondayOf(dateTo), 6) };
}

function titleOf(date: string, view: View): string {
  if (view === "month") return formatMonth(date.slice(0, 7));
  if (view === "day") return formatDate(date, { width: "short" });
  const { dateFrom, dateTo } = rangeAround(date, view);
  const style = { width: "short", weekday: false } as const;
  return `${formatDate(dateFrom, { ...style, year: false })} – ${formatDate(dateTo, style)}`;
}

interface Props {
  date: string;
  view: View;
  /** Null is today. */
  onChange: (date: string | null) => void;
}

export function DateStepper({ date, view, onChange }: Props): ReactNode {
  const unit = view === "list" ? "week" : view;
  const step = (by: number) =>
    onChange(unit === "month" ? `${addMonths(date.slice(0, 7), by)}-01` : addDays(date, unit === "week" ? 7 * by : by));
  return (
    <div className="flex items-center">
      <Button className="mr-1" onClick={() => onChange(null)}>
        Today
      </Button>
      <IconButton icon={ChevronLeft} label={`Previous ${unit}`} onClick={() => step(-1)} />
      <IconButton icon={ChevronRight} label={`Next ${unit}`} onClick={() => step(1)} />
      <p aria-live="polite" className="ml-1 font-semibold whitespace-nowrap">
        {titleOf(date, view)}
      </p>
    </div>
  );
}
