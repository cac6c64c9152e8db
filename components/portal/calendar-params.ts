import type { PortalVisit } from "@/lib/schemas/portal-booking";
import { parseAsDate, parseAsMonth, parseAsTimeZone } from "@/lib/url-parsers";

export const CALENDAR_PARAMS = { month: parseAsMonth, date: parseAsDate, zone: parseAsTimeZone };

export interface MonthAsked {
  month: string | undefined;
  timeZone: string;
}

/** A link may name a day without its month. */
export function monthShown({ month, date }: { month: string | null; date: string | null }): string | undefined {
  return month ?? date?.slice(0, 7);
}

/** The same on the server, which fetches the first month, and in the browser. */
export function monthKey(subject: PortalVisit | string, { month, timeZone }: MonthAsked): unknown[] {
  return ["month", subject, timeZone, month];
}
