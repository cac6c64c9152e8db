import { Temporal } from "temporal-polyfill";
import { toDay, toMinute, wallWindow, WEEKDAYS, type WallWindow, type Weekday } from "@/lib/time/days";
import type {
  Allocation,
  Claim,
  Need,
  OpenAppointment,
  RecurringBlock,
  ResourceSchedule,
  ServiceRules,
  Snapshot,
  Span,
  Timetable,
  WeeklyWindow,
} from "@/server/availability/snapshot";
import { MINUTE, wholeDay, windowOn } from "./reference-calendar";

export const ZONE = "Europe/Copenhagen";
export const MONDAY = "2027-06-07";
export const TUESDAY = "2027-06-08";
export const WEDNESDAY = "2027-06-09";

export function at(time: string, date = MONDAY, timeZone = ZONE): number {
  return Temporal.PlainDateTime.from(`${date}T${time}`).toZonedDateTime(timeZone).epochMilliseconds;
}

export function clockTime(instant: number, timeZone = ZONE): string {
  const time = Temporal.Instant.fromEpochMilliseconds(instant).toZonedDateTimeISO(timeZone).toPlainTime();
  return time.toString({ smallestUnit: "minute" });
}

/** From `09:00-17:00`. */
function windowOf(times: string): WallWindow {
  return wallWindow(toMinute(times.slice(0, 5)), toMinute(times.slice(6)));
}

export function span(times: string, date = MONDAY, timeZone = ZONE): Span {
  return windowOn(timeZone, toDay(date), windowOf(times))[0]!;
}

export function day(date = MONDAY, timeZone = ZONE): Span {
  return wholeDay(timeZone, toDay(date));
}

export function on(weekday: Weekday, ...times: string[]): WeeklyWindow[] {
  return times.map((each) => ({ weekday, ...windowOf(each) }));
}

export function daily(...times: string[]): WeeklyWindow[] {
  return WEEKDAYS.flatMap((weekday) => on(weekday, ...times));
}

export function override(date: string, ...times: string[]): Timetable["overrides"][number] {
  return { day: toDay(date), windows: times.map(windowOf) };
}

export function timetable(fields: Partial<Timetable> = {}): Timetable {
  return { weekly: null, overrides: [], blocks: [], recurringBlocks: [], ...fields };
}

export function recurringBlock(times: string, fields: Partial<RecurringBlock> = {}): RecurringBlock {
  return {
    frequency: "DAILY",
    interval: 1,
    weekdays: [],
    monthDay: null,
    firstDay: toDay("2027-01-01"),
    lastDay: null,
    window: windowOf(times),
    timeZone: ZONE,
    ...fields,
  };
}

/** A single allocation on Monday, unless the fields say otherwise. */
export function allocation(times: string, fields: Partial<Allocation>): Allocation {
  return {
    serviceId: null,
    resourceId: null,
    weekdays: [],
    firstDay: toDay(MONDAY),
    lastDay: null,
    window: windowOf(times),
    bookingsPerSlot: null,
    ...fields,
  };
}

export function claim(booked: Span, minutesBefore = 0, minutesAfter = 0): Claim {
  const [bufferBefore, bufferAfter] = [minutesBefore * MINUTE, minutesAfter * MINUTE];
  return { start: booked.start - bufferBefore, end: booked.end + bufferAfter, bufferBefore, bufferAfter };
}

export function appointment(id: string, time: Span, seatsTaken: number, ...resourceIds: string[]): OpenAppointment {
  return { id, ...time, seatsTaken, resourceIds };
}

type WithTimetable<Owner> = Partial<Omit<Owner, "timetable"> & Timetable>;

function liftTimetable<Fields extends Partial<Timetable>>(fields: Fields) {
  const { weekly = null, overrides = [], blocks = [], recurringBlocks = [], ...rest } = fields;
  return { ...rest, timetable: { weekly, overrides, blocks, recurringBlocks } };
}

/** An hour long, on the hour, for one. */
export function service(fields: WithTimetable<ServiceRules> = {}): ServiceRules {
  return {
    id: "cut",
    durationMinutes: 60,
    slotIntervalMinutes: 60,
    bufferBeforeMinutes: 0,
    bufferAfterMinutes: 0,
    minNoticeMinutes: 0,
    maxAdvanceDays: null,
    capacity: 1,
    onlyAllocated: false,
    dailyLimitCount: null,
    dailyLimitMinutes: null,
    sold: [],
    customerQuotas: [],
    ...liftTimetable(fields),
  };
}

export function resource(id: string, fields: WithTimetable<ResourceSchedule> = {}): ResourceSchedule {
  return {
    id,
    serviceHours: [],
    onlyAllocated: false,
    maxMinutesPerDay: null,
    claims: [],
    customerQuotas: [],
    lastAssignedAt: null,
    ...liftTimetable(fields),
  };
}

export const provider = (...candidateIds: string[]): Need => ({ role: "PROVIDER", candidateIds });
export const room = (...candidateIds: string[]): Need => ({ role: "ROOM", candidateIds });

/** Ann, at a location open 09:00–17:00 every day, on New Year's Day 2027. Any of the resources will do. */
export function snapshot(fields: Partial<Snapshot> = {}): Snapshot {
  const resources = fields.resources ?? [resource("ann")];
  return {
    now: at("00:00", "2027-01-01"),
    timeZone: ZONE,
    location: timetable({ weekly: daily("09:00-17:00") }),
    closingDays: [],
    services: [service()],
    resources,
    allocations: [],
    appointments: [],
    needs: [provider(...resources.map(({ id }) => id))],
    seats: 1,
    byStaff: false,
    ...fields,
  };
}
