import * as z from "zod";
import { LIMITS } from "../limits";
import { MEETING_TYPES, type MeetingType } from "../routing";
import { MINUTES_PER_DAY, toMinute, wallWindow, WEEKDAYS, type Weekday } from "../time/days";
import { endTime, flag, id, startTime } from "./fields";
import { meetingType, meetingTypes } from "./routing";

export interface TimeWindow {
  start: string;
  end: string;
}

export interface HoursWindow extends TimeWindow {
  day: Weekday;
  /** Only on a resource's hours: the one location at which the window applies. */
  locationId?: string | null;
  /** Only on a resource's hours. Left out or empty for all. */
  meetingTypes?: MeetingType[];
}

/** Null sets no limit; an empty list is closed. */
export type Hours = HoursWindow[] | null;

const WEEK = 7 * MINUTES_PER_DAY;

function refuseOverlaps(windows: (TimeWindow & Partial<HoursWindow>)[], context: z.RefinementCtx): void {
  const placed = windows.map(({ day = "MONDAY", locationId, meetingTypes, start, end }) => {
    const window = wallWindow(toMinute(start), toMinute(end));
    return {
      at: WEEKDAYS.indexOf(day) * MINUTES_PER_DAY + window.start,
      length: window.end - window.start,
      locationId,
      types: meetingTypes?.length ? meetingTypes : [...MEETING_TYPES],
    };
  });
  placed.forEach((window, index) => {
    const clash = placed.slice(0, index).findIndex((other) => {
      const elsewhere = window.locationId && other.locationId && window.locationId !== other.locationId;
      const apart = elsewhere || !window.types.some((type) => other.types.includes(type));
      const after = (window.at - other.at + WEEK) % WEEK;
      return !apart && (after < other.length || WEEK - after < window.length);
    });
    const other = windows[clash];
    if (other) flag(context, [index, "start"], `Overlaps ${other.start}–${other.end}.`);
  });
}

export const weekday = z.enum(WEEKDAYS);
export const weekdays = z
  .array(weekday)
  .max(WEEKDAYS.length)
  .refine((days) => new Set(days).size === days.length, "Must not name a day twice.");

const timeWindow = z.strictObject({ start: startTime, end: endTime });
const weeklyWindow = timeWindow.extend({ day: weekday });
const weekLimit = [LIMITS.weeklyWindows, { abort: true }] as const;

export const hours = z
  .array(weeklyWindow)
  .max(...weekLimit)
  .superRefine(refuseOverlaps)
  .nullable();

export const resourceHours = z
  .array(
    weeklyWindow.extend({
      locationId: id.nullish(),
      meetingTypes: meetingTypes.optional().describe("All when left out."),
    }),
  )
  .max(...weekLimit)
  .superRefine(refuseOverlaps)
  .nullable();

export const dayHours = z.array(timeWindow).max(LIMITS.windowsInDay, { abort: true }).superRefine(refuseOverlaps);

export const timeWindowOut = z.object({ start: z.string(), end: z.string() });

export const hoursOut = z
  .array(
    timeWindowOut.extend({
      day: weekday,
      locationId: z.string().nullish(),
      meetingTypes: z.array(meetingType).optional(),
    }),
  )
  .nullable()
  .meta({ id: "Hours" });

/** The same window on each of the days. */
export function everyDay(days: readonly Weekday[], start: string, end: string): HoursWindow[] {
  return days.map((day) => ({ day, start, end }));
}

export const WORKDAYS: Weekday[] = WEEKDAYS.slice(0, 5);
export const OFFICE_HOURS: HoursWindow[] = everyDay(WORKDAYS, "09:00", "17:00");
