import { DAY, weekdayOf, type Day, type WallWindow } from "@/lib/time/days";
import { occursOn } from "@/lib/time/recurrence";
import { Zone } from "@/lib/time/zones";
import type { RecurringBlock, Span, Timetable } from "./snapshot";
import { merge, overlap, wholeDays } from "./spans";

/** The local days that bear on a span. */
export interface Period {
  zone: Zone;
  days: Day[];
}

/** Reaches two days back: a grid may begin in last night's window, and the night before decides whether it does. */
export function periodAround(timeZone: string, span: Span): Period {
  const zone = Zone.of(timeZone);
  const first = zone.day(span.start) - 2;
  return { zone, days: Array.from({ length: zone.day(span.end) - first + 1 }, (_, offset) => first + offset) };
}

/** Nothing, when a clock change swallows the window. */
export function onDay(zone: Zone, day: Day, window: WallWindow): Span[] {
  const span = { start: zone.instant(day, window.start), end: zone.instant(day, window.end) };
  return span.start < span.end ? [span] : [];
}

export interface Hours {
  open: Span[];
  windowStarts: number[];
  /** The days on which the owner has a say; on others it is wholly open. */
  limitedDays: Set<Day>;
}

export function hoursIn({ zone, days }: Period, { weekly, overrides }: Pick<Timetable, "weekly" | "overrides">): Hours {
  const overridden = new Map(overrides.map(({ day, windows }) => [day, windows]));
  const [open, windowStarts, limitedDays] = [[] as Span[], [] as number[], new Set<Day>()];
  for (const day of days) {
    const weekday = weekdayOf(day);
    const windows = overridden.get(day) ?? weekly?.filter((window) => window.weekday === weekday);
    if (windows) limitedDays.add(day);
    else open.push(wholeDays(zone, day));
    for (const window of windows ?? []) {
      for (const span of onDay(zone, day, window)) {
        open.push(span);
        windowStarts.push(span.start);
      }
    }
  }
  return { open: merge(open), windowStarts, limitedDays };
}

export function occurrencesIn(span: Span, rule: RecurringBlock): Span[] {
  const zone = Zone.of(rule.timeZone);
  const occurrences: Span[] = [];
  for (let day = zone.day(span.start - DAY) - 1, last = zone.day(span.end); day <= last; day++) {
    if (occursOn(rule, day)) occurrences.push(...onDay(zone, day, rule.window));
  }
  return occurrences.filter((occurrence) => overlap(occurrence, span) > 0);
}

export function blocksIn(span: Span, { blocks, recurringBlocks }: Timetable): Span[] {
  return [...blocks, ...recurringBlocks.flatMap((rule) => occurrencesIn(span, rule))];
}
