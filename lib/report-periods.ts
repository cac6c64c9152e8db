import type { DateRange } from "./schemas/availability";
import { addDays, addMonths, monthRange } from "./time/days";

interface Preset {
  label: string;
  rangeOn: (today: string) => DateRange;
}

const lastDays = (days: number): Preset => ({
  label: `Last ${days} days`,
  rangeOn: (today) => ({ dateFrom: addDays(today, 1 - days), dateTo: today }),
});

const monthsFrom = (today: string, months: number) => monthRange(addMonths(today.slice(0, 7), months));

/** By the name that each has in the address. */
export const PRESETS = {
  "last-7-days": lastDays(7),
  "last-30-days": lastDays(30),
  "last-90-days": lastDays(90),
  "this-month": { label: "This month", rangeOn: (today) => monthsFrom(today, 0) },
  "last-month": { label: "Last month", rangeOn: (today) => monthsFrom(today, -1) },
  "last-12-months": {
    label: "Last 12 months",
    rangeOn: (today) => ({ dateFrom: monthsFrom(today, -11).dateFrom, dateTo: today }),
  },
  "next-30-days": { label: "Next 30 days", rangeOn: (today) => ({ dateFrom: today, dateTo: addDays(today, 29) }) },
} satisfies Record<string, Preset>;

export type PresetName = keyof typeof PRESETS;
