import type { DurationChoice } from "./schemas/services";

export function durationsOf({ minMinutes, maxMinutes, stepMinutes }: DurationChoice): number[] {
  const count = Math.floor((maxMinutes - minMinutes) / stepMinutes) + 1;
  return Array.from({ length: count }, (_, index) => minMinutes + index * stepMinutes);
}
