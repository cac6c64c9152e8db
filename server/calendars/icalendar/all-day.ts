import { DAY, type Day, HOUR, MINUTE } from "@/lib/time/days";
import { Zone } from "@/lib/time/zones";

/** New Zealand's summer. The few zones further east, or more than ten hours west, are told by the reader's own. */
const FURTHEST_EAST = 13 * HOUR;

/** The day that begins at this instant somewhere, if any does. */
function dayBeginningAt(instant: number, timeZone: string): Day | undefined {
  const zone = Zone.of(timeZone);
  if (zone.instant(zone.day(instant)) === instant) return zone.day(instant);
  return instant % (15 * MINUTE) === 0 ? Math.floor((instant + FURTHEST_EAST) / DAY) : undefined;
}

/**
 * The date that a UTC time stands for in an all-day series, whose own zone is not said. Exchange writes the day's
 * local midnight, and Google its last second.
 */
export function dayMeantBy(instant: number, timeZone: string): Day {
  const next = dayBeginningAt(instant + 1000, timeZone) ?? dayBeginningAt(instant + MINUTE, timeZone);
  return dayBeginningAt(instant, timeZone) ?? (next === undefined ? Math.floor(instant / DAY) : next - 1);
}
