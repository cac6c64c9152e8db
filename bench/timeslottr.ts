import { generateTimeslots, type TimeslotGenerationConfig } from "timeslottr";
import { toDate, toDay, weekdayOf } from "@/lib/time/days";
import { Zone } from "@/lib/time/zones";
import type { FreeStart } from "./result";
import type { StaffMember, Workload } from "./workloads";

/** One call for each working day: its hours as the range, its breaks and its own bookings as excluded windows. */
function configsOf(workload: Workload, { hours, bookings }: StaffMember): TimeslotGenerationConfig[] {
  const zone = Zone.of(workload.timeZone);
  const configs: TimeslotGenerationConfig[] = [];
  for (let day = toDay(workload.dateFrom); day <= toDay(workload.dateTo); day++) {
    const windows = hours.filter(({ weekday }) => weekday === weekdayOf(day));
    const [first, last] = [windows.at(0), windows.at(-1)];
    if (!first || !last) continue;
    const breaks = windows.flatMap(({ end }, index) => {
      const next = windows[index + 1];
      return next ? [{ start: end, end: next.start }] : [];
    });
    const booked = bookings
      .filter(({ start }) => zone.day(start) === day)
      .map(({ start, end }) => ({ start: new Date(start), end: new Date(end) }));
    configs.push({
      day: toDate(day),
      timezone: workload.timeZone,
      range: { start: first.start, end: last.end },
      excludedWindows: [...breaks, ...booked],
      slotDurationMinutes: workload.durationMinutes,
      slotIntervalMinutes: workload.slotIntervalMinutes,
      includeEdge: false,
    });
  }
  return configs;
}

/**
 * Prepares timeslottr's input, which is not timed, and returns the work that is. `generateDailyTimeslots` would be
 * unfair to it: that reads the whole month's bookings again for every day.
 */
export function timeslottrTask(workload: Workload): () => FreeStart[] {
  const staff = workload.staff.map((member) => ({ id: member.id, configs: configsOf(workload, member) }));
  return () => {
    const byStart = new Map<number, FreeStart>();
    for (const { id, configs } of staff) {
      for (const config of configs) {
        for (const slot of generateTimeslots(config)) {
          const start = slot.start.getTime();
          const known = byStart.get(start);
          if (known) known.resourceIds.push(id);
          else byStart.set(start, { start, resourceIds: [id] });
        }
      }
    }
    return [...byStart.values()].sort((a, b) => a.start - b.start);
  };
}
