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
import { addDays, MINUTE } from "@/lib/time/days";
import { formatDate, formatSpan } from "@/lib/time/format";
import { instantOf, localDate, localTime, toMillis } from "@/lib/time/zones";
import { useDashboard } from "../context";

const LOOKS = {
  closed: { display: "background", color: "var(--color-wash)" },
  blocked: { display: "background", color: "var(--color-wash)", className: "hatched z-1" },
  free: { display: "background", color: "var(--color-accent-tint)" },
  booked: { color: "var(--color-accent-wash)", className: "border-l-accent! border-l-2!" },
  tentative: { color: "var(--color-warning-wash)", className: "border-l-warning! border-l-2!" },
  over: { color: "var(--color-card)", className: "border-line! border-l-edge! border-l-2!" },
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

function Label({ entry, timeZone, compact }: Pick<Props, "timeZone" | "compact"> & { entry: Entry }): ReactNode {
  const { title, detail } = entry;
  if (!title) return null;
  const hasTwoLines = toMillis(entry.endsAt) - toMillis(entry.startsAt) >= (compact ? 60 : 40) * MINUTE;
  return (
    <div
      title={[title, detail].filter(Boolean).join("\n")}
      className="h-full min-w-0 flex-1 overflow-hidden px-1 text-xs leading-[0.9375rem]"
    >
      <p className="truncate font-medium">{title}</p>
      <p className={hasTwoLines ? "truncate text-muted" : "sr-only"}>{detail}</p>
      <span className="sr-only">{formatSpan(entry, timeZone)}</span>
    </div>
  );
}

interface DayProps {
  date: string;
  isToday: boolean;
  timeZone: string;
  entries: Entry[];
}

/** Names what blocks the day from its midnight on, since that label is scrolled out of sight. */
function DayHeading({ date, isToday, timeZone, entries }: DayProps): ReactNode {
  const [midnight, noon] = [instantOf(date, "00:00", timeZone), instantOf(date, "12:00", timeZone)];
  const closure = entries.find(
    ({ look, startsAt, endsAt }) => look === "blocked" && startsAt <= midnight && endsAt > noon,
  );
  return (
    <div className="w-full min-w-0 py-1 text-center text-xs">
      <p
        className={clsx(
          "mx-auto w-fit rounded-box px-1.5 py-0.5 font-medium whitespace-normal",
          isToday ? "bg-accent text-on-accent" : "text-muted",
        )}
      >
        {formatDate(date, { width: "short" }).split(" ", 2).join(" ")}
      </p>
      {closure && (
        <p title={closure.title} className="w-0 min-w-full truncate text-warning">
          {closure.title}
        </p>
      )}
    </div>
  );
}

/** A calendar without bookings has nothing to focus, and in Safari could then not be scrolled by keyboard. */
function makeFocusable({ el }: { el: HTMLElement }): void {
  el.tabIndex = 0;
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
          dayLaneDidMount={makeFocusable}
          dayLaneClass="-outline-offset-2"
          events={entries.map(toEvent)}
          eventClick={(click) => entryOf(click).open?.()}
          eventContent={(shown) => <Label entry={entryOf(shown)} timeZone={timeZone} compact={compact} />}
          backgroundEventContent={(shown) => <Label entry={entryOf(shown)} timeZone={timeZone} />}
          slotHeaderContent={({ date }) => (
            <span className="text-xs text-muted tabular-nums">{localTime(date, timeZone)}</span>
          )}
          dayHeaderClass="items-stretch!"
          dayHeaderInnerClass="m-0! w-full"
          eventShortHeight={0}
          dayHeaderContent={({ date, isToday }) => (
            <DayHeading date={localDate(date, timeZone)} {...{ isToday, timeZone, entries }} />
          )}
        />
      )}
    </Card>
  );
}
