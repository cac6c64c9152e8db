import * as z from "zod";
import { MINUTES_PER_DAY } from "@/lib/time/days";
import { countOf } from "@/lib/words";

function inLargestUnit(count: number): string {
  const plain = countOf(count, "minute");
  if (count < 120 || count % 60 !== 0) return plain;
  const isDays = count > MINUTES_PER_DAY && count % MINUTES_PER_DAY === 0;
  return `${isDays ? countOf(count / MINUTES_PER_DAY, "day") : countOf(count / 60, "hour")} (${plain})`;
}

/** A length of time. Forms show it in hours or days, so its limits are named in those too. */
export function minutes(min: number, max: number): z.ZodNumber {
  return z
    .number()
    .int()
    .min(min, `Must be at least ${inLargestUnit(min)}.`)
    .max(max, `Must be at most ${inLargestUnit(max)}.`);
}
