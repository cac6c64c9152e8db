"use client";

import FullCalendar from "@fullcalendar/react";
import dayGrid from "@fullcalendar/react/daygrid";
import list from "@fullcalendar/react/list";
import classicTheme from "@fullcalendar/react/themes/classic";
import clsx from "clsx";
import type { ReactNode } from "react";
import { useDashboard } from "@/components/dashboard/context";
import { useHydrated } from "@/components/ui/browser";
import { Card } from "@/components/ui/card";
import { Aside } from "@/components/ui/table";
import type { DateRange } from "@/lib/schemas/availability";
import { formatDate } from "@/lib/time/format";
import { instantOf, localDate, localTime } from "@/lib/time/zones";
import { type Entry, entryIn, toEvent, useSteady } from "./entry";

const PLUGINS = [dayGrid, list, classicTheme];

function Line({ entry, timeZone, inList }: { entry?: Entry; timeZone: string; inList: boolean }): ReactNode {
  if (!entry) return null;
  const [from, until] = [localTime(entry.startsAt, timeZone), localTime(entry.endsAt, timeZone)];
  return inList ? (
    <span className="flex w-full min-w-0 gap-4 px-1 py-0.5 text-sm">
      <span className="shrink-0 text-muted tabular-nums">
        {from}–{until}
      </span>
      <span className="min-w-0 font-medium whitespace-normal">
        {entry.title}
        <Aside>{entry.detail}</Aside>
      </span>
    </span>
  ) : (
    <span title={`${entry.title}\n${entry.detail}`} className="block min-h-6 truncate px-1 text-xs leading-6">
      <span className="text-muted tabular-nums">{from}</span> <span className="max-sm:sr-only">{entry.title}</span>
    </span>
  );
}

interface Props {
  view: "month" | "list";
  date: string;
  range: DateRange;
  timeZone: string;
  entries: Entry[];
  onOpen: (entry: Entry) => void;
  onDay: (date: string) => void;
  busy: boolean;
}

/** Many days at a glance. Times are changed in the day and the week. */
export function Overview({ view, date, range, timeZone, entries, onOpen, onDay, busy }: Props): ReactNode {
  const { now } = useDashboard();
  const hydrated = useHydrated();
  const inList = view === "list";
  const events = useSteady(
    entries
      .filter(({ id }) => id)
      .map((entry) => ({
        ...toEvent({ ...entry, movable: false, resizable: false }),
        ...(inList && { className: "" }),
      })),
  );
  const dateOf = (midnight: Date) => localDate(midnight, timeZone);
  const isShut = (day: string) =>
    entries.some(
      ({ id, startsAt, endsAt }) =>
        !id && startsAt <= instantOf(day, "00:00", timeZone) && endsAt >= instantOf(day, "24:00", timeZone),
    );
  return (
    <Card aria-busy={busy} className={clsx("time-grid isolate overflow-hidden", busy && "animate-pulse")}>
      {hydrated && (
        <FullCalendar
          key={view + range.dateFrom}
          plugins={PLUGINS}
          initialView={inList ? "listWeek" : "dayGridMonth"}
          initialDate={date}
          firstDay={1}
          fixedWeekCount={false}
          timeZone={timeZone}
          now={now}
          height="auto"
          borderless
          headerToolbar={false}
          events={events}
          eventOrder="start"
          eventDisplay={inList ? "auto" : "block"}
          dayMaxEvents={3}
          eventClick={(click) => {
            const entry = entryIn(click);
            if (entry) onOpen(entry);
          }}
          eventContent={(shown) => <Line entry={entryIn(shown)} timeZone={timeZone} inList={inList} />}
          moreLinkClass="min-h-6"
          moreLinkClick={({ date }) => {
            onDay(dateOf(date));
            return "none";
          }}
          dayHeaderClass="text-muted"
          dayCellClass={({ date }) => clsx("min-h-28", isShut(dateOf(date)) && "bg-wash!")}
          navLinks={!inList}
          navLinkDayClick={(midnight) => onDay(dateOf(midnight))}
          dayCellTopContent={({ date, isToday }) => (
            <span
              className={clsx(
                "grid size-7 place-items-center rounded-box text-xs font-medium",
                isToday && "bg-accent text-on-accent",
              )}
            >
              {Number(dateOf(date).slice(8))}
            </span>
          )}
          listDayAltFormat={false}
          listDayHeaderContent={({ date }) => formatDate(dateOf(date))}
          listItemEventBeforeClass="hidden"
          noEventsText={busy ? "" : "No bookings this week"}
        />
      )}
    </Card>
  );
}
