"use client";

import "@fullcalendar/react/skeleton.css";
import "@fullcalendar/react/themes/classic/theme.css";
import "./time-grid.css";
import FullCalendar, { type EventInput } from "@fullcalendar/react";
import classicTheme from "@fullcalendar/react/themes/classic";
import timeGrid from "@fullcalendar/react/timegrid";
import clsx from "clsx";
import type { ReactNode } from "react";
import { useHydrated } from "@/components/ui/browser";
import { Card } from "@/components/ui/card";
import type { DateRange } from "@/lib/schemas/availability";
import { addDays } from "@/lib/time/days";
import { formatDate, formatSpan } from "@/lib/time/format";
import { localDate, localTime } from "@/lib/time/zones";
import { useDashboard } from "../context";

const LOOKS = {
  closed: { display: "background", color: "var(--color-wash)" },
  blocked: { display: "background", color: "var(--color-wash)", className: "hatched" },
  free: { display: "background", color: "var(--color-accent-wash)" },
  booked: { color: "var(--color-accent-wash)", className: "border-l-accent! border-l-2!" },
  tentative: { color: "var(--color-warning-wash)", className: "border-l-warning! border-l-2!" },
  over: { color: "var(--color-wash)", className: "border-l-edge! border-l-2!" },
};

export interface Entry {
  look: keyof typeof LOOKS;
  startsAt: string;
  endsAt: string;
  title?: string;
  detail?: string;
  open?: () => void;
}

function toEvent(entry: Entry): EventInput {
  const { look, startsAt, endsAt, title, open } = entry;
  return { ...LOOKS[look], start: startsAt, end: endsAt, title, interactive: Boolean(open), extendedProps: { entry } };
}

const entryOf = ({ event }: { event: { extendedProps: Record<string, unknown> } }) =>
  event.extendedProps.entry as Entry;

function Label({ entry, timeZone }: { entry: Entry; timeZone: string }): ReactNode {
  const { title, detail } = entry;
  if (!title) return null;
  return (
    <div
      title={[title, detail].filter(Boolean).join("\n")}
      className="h-full min-w-0 flex-1 overflow-hidden px-1 py-0.5 text-xs leading-[0.9375rem]"
    >
      <p className="truncate font-medium">{title}</p>
      <p className="truncate text-muted">{detail}</p>
      <span className="sr-only">{formatSpan(entry, timeZone)}</span>
    </div>
  );
}

const PLUGINS = [timeGrid, classicTheme];

interface Props {
  range: DateRange;
  timeZone: string;
  entries: Entry[];
  /** Fits a working day into a small calendar. */
  compact?: boolean;
  busy: boolean;
  className: string;
}

export function TimeGrid({ range, timeZone, entries, compact, busy, className }: Props): ReactNode {
  const { now } = useDashboard();
  const hydrated = useHydrated();
  return (
    <Card aria-busy={busy} className={clsx("time-grid isolate overflow-hidden", busy && "animate-pulse", className)}>
      {hydrated && (
        <FullCalendar
          plugins={PLUGINS}
          initialView="timeGrid"
          visibleRange={{ start: range.dateFrom, end: addDays(range.dateTo, 1) }}
          timeZone={timeZone}
          now={now}
          nowIndicator
          height="100%"
          borderless
          headerToolbar={false}
          allDaySlot={false}
          scrollTime="06:45"
          scrollTimeReset={false}
          slotDuration={compact ? "01:00" : "00:30"}
          slotMinHeight={compact ? 34 : 27}
          slotHeaderInterval="01:00"
          slotEventOverlap={false}
          eventMaxStack={range.dateFrom === range.dateTo ? 12 : 3}
          eventOrder="start"
          events={entries.map(toEvent)}
          eventClick={(click) => entryOf(click).open?.()}
          eventContent={(shown) => <Label entry={entryOf(shown)} timeZone={timeZone} />}
          backgroundEventContent={(shown) => <Label entry={entryOf(shown)} timeZone={timeZone} />}
          slotHeaderContent={({ date }) => (
            <span className="text-xs text-muted tabular-nums">{localTime(date, timeZone)}</span>
          )}
          dayHeaderContent={({ date, isToday }) => (
            <span
              className={clsx(
                "my-1 rounded-box px-1.5 py-0.5 text-center text-xs font-medium",
                isToday ? "bg-accent text-on-accent" : "text-muted",
              )}
            >
              {formatDate(localDate(date, timeZone), { width: "short" }).split(" ", 2).join(" ")}
            </span>
          )}
        />
      )}
    </Card>
  );
}
