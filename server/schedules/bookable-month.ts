import { LIMITS } from "@/lib/limits";
import { addMonths, monthRange } from "@/lib/time/days";
import { localDate } from "@/lib/time/zones";
import type { Slot } from "@/server/availability/engine";
import { now } from "@/server/platform/clock";
import { presentSlot, slotsOn } from "./find-slots";
import type { SnapshotOptions } from "./load-snapshot";
import type { VisitPlan } from "./plan-visit";

/** A month of free times, as a visitor may see them. */
export interface BookableMonth {
  month: string;
  today: string;
  slots: { startsAt: string; endsAt: string; seatsLeft: number }[];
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

/** Without a month, gives the first one that has a free time. */
export async function bookableMonth(
  plan: VisitPlan,
  { month: asked, timeZone }: { month?: string; timeZone: string },
  options: SnapshotOptions,
): Promise<BookableMonth> {
  const today = localDate(now(), timeZone);
  const thisMonth = today.slice(0, 7);
  const month = asked && asked > thisMonth ? asked : thisMonth;
  const slots = (await slotsOn(plan, monthRange(month), timeZone, options)).filter(isFree);
  const nextFreeDate = slots.length > 0 ? null : await firstFreeDate(plan, addMonths(month, 1), timeZone, options);
  if (!asked && nextFreeDate) return bookableMonth(plan, { month: nextFreeDate.slice(0, 7), timeZone }, options);
  return { month, today, slots: slots.map(presentSlot), nextFreeDate };
}
