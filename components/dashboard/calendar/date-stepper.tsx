import { ChevronLeft, ChevronRight } from "lucide-react";
import type { ReactNode } from "react";
import { Button, IconButton } from "@/components/ui/button";
import type { DateRange } from "@/lib/schemas/availability";
import { addDays, toDay, weekdayIndex } from "@/lib/time/days";
import { formatDate } from "@/lib/time/format";

export type View = "day" | "week";

export function rangeAround(date: string, view: View): DateRange {
  if (view === "day") return { dateFrom: date, dateTo: date };
  const monday = addDays(date, -weekdayIndex(toDay(date)));
  return { dateFrom: monday, dateTo: addDays(monday, 6) };
}

function titleOf({ dateFrom, dateTo }: DateRange): string {
  if (dateFrom === dateTo) return formatDate(dateFrom, { width: "short" });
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
  const days = view === "day" ? 1 : 7;
  return (
    <div className="flex items-center">
      <Button className="mr-1" onClick={() => onChange(null)}>
        Today
      </Button>
      <IconButton icon={ChevronLeft} label={`Previous ${view}`} onClick={() => onChange(addDays(date, -days))} />
      <IconButton icon={ChevronRight} label={`Next ${view}`} onClick={() => onChange(addDays(date, days))} />
      <p aria-live="polite" className="ml-1 font-semibold whitespace-nowrap">
        {titleOf(rangeAround(date, view))}
      </p>
    </div>
  );
}
