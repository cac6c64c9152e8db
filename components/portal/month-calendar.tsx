"use client";

import clsx from "clsx";
import { ChevronLeft, ChevronRight } from "lucide-react";
import type { KeyboardEvent, ReactNode } from "react";
import { IconButton } from "@/components/ui/button";
import { useLocale } from "@/components/ui/locale";
import { addDays, addMonths, monthRange, toDay, weekdayIndex, WEEKDAYS } from "@/lib/time/days";
import { formatWeekday } from "@/lib/time/format";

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

const KEY_STEPS: Record<string, number> = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -7, ArrowDown: 7 };

/** From Monday to Sunday, with the days of other months left empty. */
function weeksOf(month: string): (string | null)[][] {
  const { dateFrom, dateTo } = monthRange(month);
  const weeks = [];
  for (let monday = addDays(dateFrom, -weekdayIndex(toDay(dateFrom))); monday <= dateTo; monday = addDays(monday, 7)) {
    weeks.push(
      WEEKDAYS.map((_, index) => addDays(monday, index)).map((date) => (date.startsWith(month) ? date : null)),
    );
  }
  return weeks;
}

/** Not `react-day-picker`, which alone takes a tenth of the scripts that the page may have. */
function MonthGrid({ month, today, freeDates, fullDates, selected, onDate }: Props): ReactNode {
  const locale = useLocale();
  const weeks = weeksOf(month);
  const isOpen = (date: string | null) => date !== null && (freeDates.has(date) || fullDates.has(date));
  const tabStop = selected ?? weeks.flat().find(isOpen);

  /** Arrows go to the nearest day that can be chosen in their direction. */
  function moveFocus(event: KeyboardEvent<HTMLElement>, from: string) {
    const step = KEY_STEPS[event.key];
    if (!step) return;
    event.preventDefault();
    let date = addDays(from, step);
    while (date.startsWith(month) && !isOpen(date)) date = addDays(date, step);
    event.currentTarget.closest("table")?.querySelector<HTMLElement>(`[value="${date}"]`)?.focus();
  }

  return (
    <table role="grid" aria-label={locale.month(month)} className="w-full table-fixed">
      <thead aria-hidden>
        <tr>
          {WEEKDAYS.map((day) => (
            <th key={day} className="pb-1.5 text-xs font-medium text-muted">
              {formatWeekday(day, locale.language, "short").slice(0, 2)}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {weeks.map((week, row) => (
          <tr key={row}>
            {week.map((date, column) => (
              <td key={column} role="gridcell" aria-selected={date === selected || undefined} className="p-px">
                {date && (
                  <button
                    type="button"
                    value={date}
                    disabled={!isOpen(date)}
                    tabIndex={date === tabStop ? 0 : -1}
                    aria-label={locale.date(date) + (fullDates.has(date) ? `, ${locale.words.calendar.full}` : "")}
                    aria-current={date === today ? "date" : undefined}
                    onClick={() => onDate(date)}
                    onKeyDown={(event) => moveFocus(event, date)}
                    className={clsx(
                      "h-11 w-full rounded-box tabular-nums underline-offset-4 enabled:hover:ring-1 aria-[current]:underline",
                      date === selected
                        ? "bg-brand font-semibold text-on-brand outline-offset-2"
                        : "-outline-offset-1 disabled:text-muted/70",
                      date !== selected && freeDates.has(date) && "bg-accent-wash font-semibold text-accent",
                      date !== selected && fullDates.has(date) && "bg-wash text-muted",
                    )}
                  >
                    {Number(date.slice(8))}
                  </button>
                )}
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

export function MonthCalendar(props: Props): ReactNode {
  const { month, today, onMonth } = props;
  const locale = useLocale();
  const { calendar } = locale.words;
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
      <MonthGrid {...props} />
    </div>
  );
}
