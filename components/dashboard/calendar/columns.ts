// FullCalendar's views with a column for each resource are not free. So each resource stands in for a day of a plain
// time grid in UTC, at the location's wall time, and a drag between days is one between resources.
import type { EventInput } from "@fullcalendar/react";
import { DAY, MINUTE, MINUTES_PER_DAY, toDay, toMinute } from "@/lib/time/days";
import { toIso } from "@/lib/time/iso";
import { instantOf, localTime, toMillis } from "@/lib/time/zones";
import { type Entry, type TimeSpan, toEvent } from "./entry";

export interface Column {
  id: string;
  name: string;
}

export interface ColumnedDay {
  date: string;
  timeZone: string;
  columns: Column[];
}

export function columnAt({ date, columns }: ColumnedDay, onGrid: Date): Column | undefined {
  return columns[Math.floor(onGrid.getTime() / DAY) - toDay(date)];
}

export function eventsInColumns({ date, timeZone, columns }: ColumnedDay, entry: Entry): EventInput[] {
  const [first, last] = [instantOf(date, "00:00", timeZone), instantOf(date, "24:00", timeZone)];
  if (entry.endsAt <= first || entry.startsAt >= last) return [];
  const from = entry.startsAt < first ? 0 : toMinute(localTime(entry.startsAt, timeZone));
  const until = entry.endsAt >= last ? MINUTES_PER_DAY : toMinute(localTime(entry.endsAt, timeZone));
  // What is cut off at midnight, or spans a clock change, would get another length from a drag.
  const isTrueToScale = (until - from) * MINUTE === toMillis(entry.endsAt) - toMillis(entry.startsAt);
  const shown = isTrueToScale ? entry : { ...entry, movable: false, resizable: false };
  return columns.flatMap(({ id }, index) => {
    if (entry.columnId && entry.columnId !== id) return [];
    const at = (minute: number) => toIso((toDay(date) + index) * DAY + minute * MINUTE);
    return { ...toEvent(shown), start: at(from), end: at(Math.max(until, from + 1)) };
  });
}

export function isInOneColumn(start: Date, end: Date): boolean {
  return Math.floor(start.getTime() / DAY) === Math.floor((end.getTime() - 1) / DAY);
}

export function spanInColumns(day: ColumnedDay, start: Date, end: Date): TimeSpan {
  const startsAt = instantOf(day.date, localTime(start, "UTC"), day.timeZone);
  const endsAt = toIso(toMillis(startsAt) + end.getTime() - start.getTime());
  return { startsAt, endsAt, columnId: columnAt(day, start)?.id };
}
