"use client";

import FullCalendar from "@fullcalendar/react";
import interaction from "@fullcalendar/react/interaction";
import classicTheme from "@fullcalendar/react/themes/classic";
import timeGrid from "@fullcalendar/react/timegrid";
import clsx from "clsx";
import type { ReactNode } from "react";
import { useDashboard } from "@/components/dashboard/context";
import { useHydrated } from "@/components/ui/browser";
import { Card } from "@/components/ui/card";
import type { DateRange } from "@/lib/schemas/availability";
import { addDays, MINUTE } from "@/lib/time/days";
import { formatDate, formatSpan } from "@/lib/time/format";
import { toIso } from "@/lib/time/iso";
import { instantOf, localDate, localTime, toMillis } from "@/lib/time/zones";
import { type Column, columnAt, eventsInColumns, isInOneColumn, spanInColumns } from "./columns";
import { type Entry, entryIn, type TimeSpan, toEvent, useSteady } from "./entry";

function Label({ entry, timeZone, compact }: Pick<Props, "timeZone" | "compact"> & { entry?: Entry }): ReactNode {
  if (!entry?.title) return null;
  const { title, detail } = entry;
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

interface HeadingProps {
  name: string;
  date: string;
  isToday?: boolean;
  timeZone: string;
  entries: Entry[];
}

/** Names what blocks the day from its midnight on, since that label is scrolled out of sight. */
function Heading({ name, date, isToday, timeZone, entries }: HeadingProps): ReactNode {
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
        {name}
      </p>
      {closure && (
        <p title={closure.title} className="w-0 min-w-full truncate text-warning">
          {closure.title}
        </p>
      )}
    </div>
  );
}

type Shown = Parameters<typeof entryIn>[0] & { event: { start: Date | null; end: Date | null } };

const hideQuarters = ({ date }: { date: Date }) => (date.getUTCMinutes() % 30 === 0 ? "" : "border-transparent!");

const PLUGINS = [timeGrid, interaction, classicTheme];

/** In rem. */
const WIDTHS = { times: 3, column: 7 };

interface Props {
  range: DateRange;
  /** Makes it one day, with these side by side. */
  columns?: Column[];
  timeZone: string;
  entries: Entry[];
  onOpen?: (entry: Entry) => void;
  onSelect?: (span: TimeSpan) => void;
  /** The entry stays where it is until `entries` says otherwise. */
  onMove?: (entry: Entry, to: TimeSpan) => void;
  /** Fits a working day into a small calendar. */
  compact?: boolean;
  busy: boolean;
  className: string;
}

export function TimeGrid(props: Props): ReactNode {
  const { range, columns, timeZone, entries, onOpen, onSelect, onMove, compact, busy, className } = props;
  const { now } = useDashboard();
  const hydrated = useHydrated();
  const day = columns && { date: range.dateFrom, timeZone, columns };
  const gridZone = day ? "UTC" : timeZone;
  const [nowFrom = "", nowUntil = ""] = [0, 1].map((ahead) => toIso(Math.floor(now / MINUTE + ahead) * MINUTE));
  const nowLine: Entry = { look: "now", startsAt: nowFrom, endsAt: nowUntil };
  const events = useSteady(
    day ? [...entries, nowLine].flatMap((entry) => eventsInColumns(day, entry)) : entries.map(toEvent),
  );
  const spanOf = (start: Date, end: Date): TimeSpan =>
    day ? spanInColumns(day, start, end) : { startsAt: start.toISOString(), endsAt: end.toISOString() };

  const spanShown = ({ event: { start, end } }: Shown) => (start && end ? spanOf(start, end) : undefined);

  function dropped(drop: Shown & { revert: () => void }) {
    const [entry, to] = [entryIn(drop), spanShown(drop)];
    drop.revert();
    if (entry && to) onMove?.(entry, to);
  }

  /** One that is being dragged or resized says where it would land. */
  function label(shown: Shown & { isMirror: boolean }) {
    const [entry, landing] = [entryIn(shown), shown.isMirror ? spanShown(shown) : undefined];
    const times = landing && [landing.startsAt, landing.endsAt].map((at) => localTime(at, timeZone)).join("–");
    const moving = entry && times && { ...entry, title: times, detail: entry.title };
    return <Label entry={moving || entry} timeZone={timeZone} compact={compact} />;
  }

  function nameColumn({ el, date }: { el: HTMLElement; date: Date }) {
    if (day) el.ariaLabel = columnAt(day, date)?.name ?? "";
  }

  function heading(onGrid: Date, isToday: boolean) {
    const column = day && columnAt(day, onGrid);
    const date = day?.date ?? localDate(onGrid, timeZone);
    const name = column?.name ?? formatDate(date, { width: "short" }).split(" ", 2).join(" ");
    const own = entries.filter(({ columnId }) => !columnId || columnId === column?.id);
    return <Heading {...{ name, date, timeZone }} isToday={isToday && !day} entries={own} />;
  }

  return (
    <Card
      aria-busy={busy}
      className={clsx("time-grid isolate overflow-x-auto overflow-y-hidden", busy && "animate-pulse", className)}
    >
      <div className="h-full" style={{ minWidth: columns && `${WIDTHS.times + WIDTHS.column * columns.length}rem` }}>
        {hydrated && (
          <FullCalendar
            key={columns?.map(({ id }) => id).join()}
            plugins={PLUGINS}
            initialView="timeGrid"
            visibleRange={{ start: range.dateFrom, end: addDays(range.dateTo, columns?.length ?? 1) }}
            timeZone={gridZone}
            now={now}
            nowIndicator={!day}
            height="100%"
            borderless
            headerToolbar={false}
            allDaySlot={false}
            scrollTime="06:45"
            scrollTimeReset={false}
            // A drag starts from the middle of the row under the pointer. With rows of two steps, a level one would jump.
            slotDuration={compact ? "01:00" : "00:15"}
            snapDuration="00:15"
            slotMinHeight={compact ? 34 : 14}
            slotLaneClass={compact ? undefined : hideQuarters}
            slotHeaderClass={compact ? undefined : hideQuarters}
            slotHeaderInnerClass="my-0! h-3 overflow-visible! py-0!"
            slotHeaderInterval="01:00"
            slotEventOverlap={false}
            eventMaxStack={range.dateFrom === range.dateTo ? 12 : 3}
            eventOrder="start"
            dayHeaderDidMount={(header) => {
              nameColumn(header);
              // The date that the column stands in for, which FullCalendar writes there for screen readers.
              if (day) header.el.firstElementChild?.setAttribute("hidden", "");
            }}
            dayLaneDidMount={(lane) => {
              nameColumn(lane);
              // A calendar without bookings has nothing to focus, and in Safari could then not be scrolled by keyboard.
              lane.el.tabIndex = 0;
            }}
            dayLaneClass="-outline-offset-2"
            events={events}
            eventClick={(click) => {
              const entry = entryIn(click);
              if (entry?.id) onOpen?.(entry);
            }}
            selectable={Boolean(onSelect)}
            longPressDelay={400}
            selectAllow={({ start, end }) => !day || isInOneColumn(start, end)}
            eventAllow={({ start, end }) => !day || isInOneColumn(start, end)}
            select={({ start, end }) => onSelect?.(spanOf(start, end))}
            eventDrop={dropped}
            eventResize={dropped}
            eventContent={label}
            backgroundEventContent={(shown) => <Label entry={entryIn(shown)} timeZone={timeZone} />}
            slotHeaderContent={({ date }) => (
              <span className="block pt-1 text-xs text-muted tabular-nums">{localTime(date, gridZone)}</span>
            )}
            dayHeaderClass="items-stretch!"
            dayHeaderInnerClass="m-0! w-full"
            eventShortHeight={0}
            dayHeaderContent={({ date, isToday }) => heading(date, isToday)}
          />
        )}
      </div>
    </Card>
  );
}
