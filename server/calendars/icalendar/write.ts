import { ICalCalendar } from "ical-generator";
import type { Outgoing } from "../providers/provider";
import { now } from "@/server/platform/clock";

export function calendarText(events: Outgoing[], name?: string): string {
  const calendar = new ICalCalendar({ prodId: { company: "Tidsrum", product: "Tidsrum" }, name });
  for (const { mark, title: summary, description, location, start, end } of events) {
    calendar.createEvent({
      id: `${mark}@tidsrum`,
      stamp: now(),
      start: new Date(start),
      end: new Date(end),
      summary,
      description,
      location,
    });
  }
  return `${calendar.toString()}\r\n`;
}
