import type { Reason } from "@/lib/reasons";
import { placeVisit } from "@/server/availability/assignment";
import { listSlots, type Slot } from "@/server/availability/engine";
import type { Snapshot } from "@/server/availability/snapshot";
import { at, clockTime, day, MONDAY } from "./builders";

export function freeSlots(snapshot: Snapshot, date = MONDAY): Slot[] {
  return listSlots(snapshot, day(date, snapshot.timeZone)).filter(({ reason }) => reason === null);
}

/** The times that can be booked on a local date, as `09:00 10:00`. */
export function offered(snapshot: Snapshot, date = MONDAY, shownIn = snapshot.timeZone): string {
  return freeSlots(snapshot, date)
    .map(({ start }) => clockTime(start, shownIn))
    .join(" ");
}

/** What the write check says to a local time that is sent directly. */
export function refusal(snapshot: Snapshot, time: string, date = MONDAY): Reason | null {
  const start = at(time, date, snapshot.timeZone);
  return placeVisit(snapshot, start, { strategy: "BALANCED", preferredIds: [], random: () => 0 }).reason;
}
