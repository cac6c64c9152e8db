import type { Day } from "@/lib/time/days";
import type { Zone } from "@/lib/time/zones";
import type { Span } from "./snapshot";

export function overlap(a: Span, b: Span): number {
  return Math.max(0, Math.min(a.end, b.end) - Math.max(a.start, b.start));
}

/** Sorted, with spans that overlap or touch joined. */
export function merge(spans: readonly Span[]): Span[] {
  const merged: Span[] = [];
  for (const { start, end } of spans.toSorted((a, b) => a.start - b.start)) {
    const last = merged.at(-1);
    if (last && start <= last.end) last.end = Math.max(last.end, end);
    else merged.push({ start, end });
  }
  return merged;
}

/** Both lists must be merged; so is the result. */
export function intersect(left: readonly Span[], right: readonly Span[]): Span[] {
  const common: Span[] = [];
  for (let l = 0, r = 0, a = left[0], b = right[0]; a && b;) {
    if (overlap(a, b) > 0) common.push({ start: Math.max(a.start, b.start), end: Math.min(a.end, b.end) });
    if (a.end < b.end) a = left[++l];
    else b = right[++r];
  }
  return common;
}

/** What is left of `whole` without the spans. */
export function gaps(whole: Span, spans: readonly Span[]): Span[] {
  const left: Span[] = [];
  let start = whole.start;
  for (const span of intersect([whole], merge(spans))) {
    if (span.start > start) left.push({ start, end: span.start });
    start = span.end;
  }
  return start < whole.end ? [...left, { start, end: whole.end }] : left;
}

export function wholeDays(zone: Zone, firstDay: Day, lastDay: Day = firstDay): Span {
  return { start: zone.instant(firstDay), end: zone.instant(lastDay + 1) };
}

/** Milliseconds of the spans on each local day. */
export function timeByDay(zone: Zone, spans: readonly Span[]): Map<Day, number> {
  const totals = new Map<Day, number>();
  for (const span of spans) {
    for (let day = zone.day(span.start), start = span.start; start < span.end; day++) {
      const end = Math.min(span.end, zone.instant(day + 1));
      totals.set(day, (totals.get(day) ?? 0) + end - start);
      start = end;
    }
  }
  return totals;
}
