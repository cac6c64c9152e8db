import { toDay, toMinute, wallWindow } from "@/lib/time/days";
import { Zone } from "@/lib/time/zones";
import type { Snapshot, Span, Timetable } from "@/server/availability/snapshot";
import { wholeDays } from "@/server/availability/spans";
import { NOW, type Workload } from "./workloads";

function timetable(weekly: Timetable["weekly"]): Timetable {
  return { weekly, overrides: [], blocks: [], recurringBlocks: [] };
}

export function rangeOf({ timeZone, dateFrom, dateTo }: Workload): Span {
  return wholeDays(Zone.of(timeZone), toDay(dateFrom), toDay(dateTo));
}

/** The workload as the engine's input. Each staff member has hours of their own; nothing else limits them. */
export function snapshotOf({ timeZone, durationMinutes, slotIntervalMinutes, staff }: Workload): Snapshot {
  return {
    now: NOW,
    timeZone,
    location: timetable(null),
    closingDays: [],
    services: [
      {
        id: "service",
        durationMinutes,
        slotIntervalMinutes,
        bufferBeforeMinutes: 0,
        bufferAfterMinutes: 0,
        minNoticeMinutes: 0,
        maxAdvanceDays: null,
        capacity: 1,
        onlyAllocated: false,
        timetable: timetable(null),
        dailyLimitCount: null,
        dailyLimitMinutes: null,
        sold: [],
        customerQuotas: [],
      },
    ],
    resources: staff.map(({ id, hours, bookings }) => ({
      id,
      timetable: timetable(
        hours.map(({ weekday, start, end }) => ({ weekday, ...wallWindow(toMinute(start), toMinute(end)) })),
      ),
      serviceHours: [],
      onlyAllocated: false,
      maxMinutesPerDay: null,
      claims: bookings.map(({ start, end }) => ({ start, end, bufferBefore: 0, bufferAfter: 0 })),
      customerQuotas: [],
      lastAssignedAt: null,
    })),
    allocations: [],
    appointments: [],
    needs: [{ role: "PROVIDER", candidateIds: staff.map(({ id }) => id) }],
    seats: 1,
    byStaff: false,
  };
}
