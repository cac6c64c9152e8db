import { date, month, timeZone } from "@/lib/schemas/fields";
import type { PortalVisit } from "@/lib/schemas/portal-booking";
import { parserOf } from "@/lib/url-parser";

export const CALENDAR_PARAMS = { month: parserOf(month), date: parserOf(date), zone: parserOf(timeZone) };

export interface MonthAsked {
  month: string | undefined;
  timeZone: string;
}

/** The same on the server, which fetches the first month, and in the browser. */
export function monthKey(subject: PortalVisit | string, { month, timeZone }: MonthAsked): unknown[] {
  return ["month", subject, timeZone, month];
}
