import { MINUTE, toDay, toMinute, weekdayOf, WEEKDAYS, type Weekday } from "@/lib/time/days";
import { Zone } from "@/lib/time/zones";
import type { Span } from "@/server/availability/snapshot";

export const WORKLOAD_NAMES = ["solo", "team", "full", "large"] as const;
export type WorkloadName = (typeof WORKLOAD_NAMES)[number];

/** Those that are also stored, all in one database, and asked for over HTTP. */
export const STORED_NAMES = ["solo", "team", "large"] as const satisfies WorkloadName[];
export type StoredName = (typeof STORED_NAMES)[number];

/** Before the first date, so that no start is in the past. */
export const NOW: number = Date.parse("2027-03-01T00:00:00Z");

export interface WorkingHours {
  weekday: Weekday;
  /** `HH:MM` in the workload's zone. */
  start: string;
  end: string;
}

export interface StaffMember {
  id: string;
  hours: WorkingHours[];
  /** In order, on the grid, inside the hours, and never overlapping. */
  bookings: Span[];
}

/** Plain data, the same on every run, so that it can be given to an engine or loaded into a database. */
export interface Workload {
  name: WorkloadName;
  timeZone: string;
  /** `YYYY-MM-DD`, both included. */
  dateFrom: string;
  dateTo: string;
  durationMinutes: number;
  slotIntervalMinutes: number;
  staff: StaffMember[];
}

const SETTING = {
  timeZone: "Europe/Copenhagen",
  dateFrom: "2027-03-15",
  dateTo: "2027-04-13",
  durationMinutes: 30,
  slotIntervalMinutes: 15,
};
const WORKING_DAYS: readonly Weekday[] = WEEKDAYS.slice(0, 5);
const WINDOWS = [
  { start: "08:00", end: "12:00" },
  { start: "12:30", end: "17:00" },
];
const STAFF_COUNT: Record<WorkloadName, number> = { solo: 1, team: 50, full: 50, large: 500 };
const BOOKINGS_A_DAY = 6;

/** Whole numbers below a bound, from the Park–Miller generator. */
type Draw = (bound: number) => number;

function seeded(seed: number): Draw {
  const modulus = 2 ** 31 - 1;
  let state = seed;
  return (bound) => Math.floor(((state = (state * 48_271) % modulus) / modulus) * bound);
}

/** The minutes of the day at which a booking fits, `step` apart. */
function startsEvery(step: number): number[] {
  return WINDOWS.flatMap(({ start, end }) => {
    const count = Math.floor((toMinute(end) - toMinute(start) - SETTING.durationMinutes) / step) + 1;
    return Array.from({ length: count }, (_, index) => toMinute(start) + index * step);
  });
}

function scatteredDay(draw: Draw): number[] {
  const booked: number[] = [];
  let free = startsEvery(SETTING.slotIntervalMinutes);
  while (booked.length < BOOKINGS_A_DAY) {
    const start = free[draw(free.length)] as number;
    booked.push(start);
    free = free.filter((other) => Math.abs(other - start) >= SETTING.durationMinutes);
  }
  return booked.sort((a, b) => a - b);
}

function fullDay(draw: Draw, hasGap: boolean): number[] {
  const starts = startsEvery(SETTING.durationMinutes);
  return hasGap ? starts.toSpliced(draw(starts.length), 1) : starts;
}

export function workload(name: WorkloadName): Workload {
  const zone = Zone.of(SETTING.timeZone);
  const draw = seeded(20_270_315);
  let staffDays = 0;
  const staff = Array.from({ length: STAFF_COUNT[name] }, (_, index): StaffMember => {
    const bookings: Span[] = [];
    for (let day = toDay(SETTING.dateFrom); day <= toDay(SETTING.dateTo); day++) {
      if (!WORKING_DAYS.includes(weekdayOf(day))) continue;
      for (const minute of name === "full" ? fullDay(draw, ++staffDays % 10 === 0) : scatteredDay(draw)) {
        const start = zone.instant(day, minute);
        bookings.push({ start, end: start + SETTING.durationMinutes * MINUTE });
      }
    }
    const hours = WORKING_DAYS.flatMap((weekday) => WINDOWS.map((window) => ({ weekday, ...window })));
    return { id: `staff-${String(index + 1).padStart(3, "0")}`, hours, bookings };
  });
  return { name, ...SETTING, staff };
}

/** 200 staff who work all day, on a five-minute grid, and have no bookings. */
export function aroundTheClock(): Workload {
  const hours = WEEKDAYS.map((weekday) => ({ weekday, start: "00:00", end: "24:00" }));
  const staff = Array.from({ length: 200 }, (_, index) => ({ id: `staff-${index + 1}`, hours, bookings: [] }));
  return { name: "large", ...SETTING, slotIntervalMinutes: 5, dateTo: "2027-07-12", staff };
}
