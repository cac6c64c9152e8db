// FullCalendar snaps by the cell under the pointer, so a booking that is held near its edge jumps a whole step at the
// slightest slip. It is left to follow the pointer by the minute instead, and the result is rounded here.

import { MINUTE } from "@/lib/time/days";

export const STEP_MS: number = 15 * MINUTE;

/** The nearest time that is a whole number of steps from where it was. */
export function snapMoved(dragged: Date, from: string): Date {
  const origin = Date.parse(from);
  return new Date(origin + Math.round((dragged.getTime() - origin) / STEP_MS) * STEP_MS);
}

/** The whole steps that a selection touches. */
export function snapSelected(start: Date, end: Date): [Date, Date] {
  return [
    new Date(Math.floor(start.getTime() / STEP_MS) * STEP_MS),
    new Date(Math.ceil(end.getTime() / STEP_MS) * STEP_MS),
  ];
}
