import { LIMITS } from "@/lib/limits";
import { addMonths, monthRange } from "@/lib/time/days";
import { toIso } from "@/lib/time/iso";
import { localDate } from "@/lib/time/zones";
import type { Slot } from "@/server/availability/engine";
import { now } from "@/server/platform/clock";
import { presentSlot, slotsOn } from "./find-slots";
import type { SnapshotOptions } from "./load-snapshot";
import { hasWaitlist, type VisitPlan } from "./plan-visit";

/** A month of free times, as a visitor may see them. */
export interface BookableMonth {
  month: string;
  today: string;
  /** Without an end on a portal that shows no durations. */
  slots: { startsAt: string; endsAt?: string; seatsLeft: number }[];
  /** The starts that are booked out and can be waited for. */
  fullStarts: string[];
  /** Given when this month has no free time. */
  nextFreeDate: string | null;
}

const isFree = (slot: Slot) => slot.reason === null;
const MONTHS_AT_A_TIME = 3;

async function firstFreeDate(plan: VisitPlan, month: string, timeZone: string, options: SnapshotOptions) {
  for (let ahead = 0; ahead < LIMITS.monthsSearched; ahead += MONTHS_AT_A_TIME) {
    const { dateFrom } = monthRange(addMonths(month, ahead));
    const { dateTo } = monthRange(addMonths(month, ahead + MONTHS_AT_A_TIME - 1));
    const slots = await slotsOn(plan, { dateFrom, dateTo }, timeZone, options);
    const free = slots.find(isFree);
    if (free) return localDate(free.start, timeZone);
    if (slots.at(-1)?.reason === "TOO_FAR_AHEAD") break;
  }
  return null;
}

interface MonthQuery {
  month?: string;
  timeZone: string;
  withWaitlist?: boolean;
  withoutEnds?: boolean;
}

/** Without a month, gives the first one that has a time to book or to wait for. */
export async function bookableMonth(
  plan: VisitPlan,
  query: MonthQuery,
  options: SnapshotOptions,
): Promise<BookableMonth> {
  const { month: asked, timeZone, withWaitlist, withoutEnds } = query;
  const today = localDate(now(), timeZone);
  const thisMonth = today.slice(0, 7);
  const month = asked && asked > thisMonth ? asked : thisMonth;
  const all = await slotsOn(plan, monthRange(month), timeZone, options);
  const slots = all.filter(isFree).map(presentSlot);
  const full = withWaitlist && hasWaitlist(plan) ? all.filter(({ reason }) => reason === "BOOKED_OUT") : [];
  const nextFreeDate = slots.length > 0 ? null : await firstFreeDate(plan, addMonths(month, 1), timeZone, options);
  if (!asked && nextFreeDate && full.length === 0) {
    return bookableMonth(plan, { ...query, month: nextFreeDate.slice(0, 7) }, options);
  }
  return {
    ...{ month, today, nextFreeDate },
    slots: withoutEnds ? slots.map(({ endsAt, ...slot }) => slot) : slots,
    fullStarts: full.map(({ start }) => toIso(start)),
  };
}
