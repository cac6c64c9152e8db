"use client";

import { ChevronLeft, ChevronRight } from "lucide-react";
import type { ReactNode } from "react";
import { DayPicker } from "react-day-picker";
import { IconButton } from "@/components/ui/button";
import { useLocale } from "@/components/ui/locale";
import { addMonths, toDay, weekdayOf } from "@/lib/time/days";
import { formatWeekday } from "@/lib/time/format";

// The picker thinks in the device's zone. Noon exists on every day, whatever the clocks do.
const noonOf = (date: string) => new Date(`${date}T12:00`);
const dateOf = (noon: Date) =>
  new Date(Date.UTC(noon.getFullYear(), noon.getMonth(), noon.getDate())).toISOString().slice(0, 10);

const CLASS_NAMES = {
  month_caption: "hidden",
  month_grid: "w-full table-fixed",
  weekday: "text-muted pb-1.5 text-xs font-medium",
  day: "group p-px",
  day_button: [
    "rounded-box bg-accent-wash text-accent relative h-11 w-full font-semibold tabular-nums enabled:hover:ring-1 -outline-offset-1",
    "group-data-disabled:text-muted/70 group-data-disabled:bg-transparent group-data-disabled:font-normal",
    "group-data-selected:bg-brand! group-data-selected:text-on-brand! group-data-selected:outline-offset-2",
    "group-[.full]:bg-wash group-[.full]:text-muted group-[.full]:font-normal",
    "group-data-today:underline underline-offset-4",
  ].join(" "),
};

interface Props {
  month: string;
  today: string;
  freeDates: ReadonlySet<string>;
  /** Those with nothing free, but something to wait for. */
  fullDates: ReadonlySet<string>;
  selected: string | undefined;
  onMonth: (month: string) => void;
  onDate: (date: string) => void;
}

export function MonthCalendar({ month, today, freeDates, fullDates, selected, onMonth, onDate }: Props): ReactNode {
  const locale = useLocale();
  const { calendar } = locale.words;
  const isFull = (day: Date) => fullDates.has(dateOf(day));
  const weekdayName = (width: "long" | "short") => (day: Date) =>
    formatWeekday(weekdayOf(toDay(dateOf(day))), locale.language, width);
  const isFirst = month <= today.slice(0, 7);
  return (
    <div>
      <div className="mb-2 flex items-center">
        <h3 aria-live="polite" className="flex-1 font-semibold first-letter:uppercase">
          {locale.month(month)}
        </h3>
        <IconButton
          icon={ChevronLeft}
          label={calendar.previous}
          aria-disabled={isFirst}
          className="aria-disabled:opacity-35"
          onClick={() => isFirst || onMonth(addMonths(month, -1))}
        />
        <IconButton icon={ChevronRight} label={calendar.next} onClick={() => onMonth(addMonths(month, 1))} />
      </div>
      <DayPicker
        mode="single"
        required
        hideNavigation
        disableNavigation
        weekStartsOn={1}
        month={noonOf(`${month}-01`)}
        today={noonOf(today)}
        selected={selected ? noonOf(selected) : undefined}
        onSelect={(day) => onDate(dateOf(day))}
        disabled={(day) => !freeDates.has(dateOf(day)) && !isFull(day)}
        modifiers={{ full: isFull }}
        modifiersClassNames={{ full: "full" }}
        lang={locale.language}
        formatters={{ formatWeekdayName: (day) => weekdayName("short")(day).slice(0, 2) }}
        labels={{
          labelDayButton: (day) => locale.date(dateOf(day)) + (isFull(day) ? `, ${calendar.full}` : ""),
          labelWeekday: weekdayName("long"),
          labelGrid: () => locale.month(month),
        }}
        classNames={CLASS_NAMES}
      />
    </div>
  );
}
