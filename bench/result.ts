import { isDeepStrictEqual } from "node:util";
import type { Snapshot, Span } from "@/server/availability/snapshot";
import { referenceSlots } from "@/test/availability/reference";

/** What every contender must produce, in order: each start that can be booked, with the staff free at it. */
export interface FreeStart {
  start: number;
  resourceIds: string[];
}

export function freeStarts(slots: readonly (FreeStart & { reason: string | null })[]): FreeStart[] {
  return slots.filter(({ reason }) => reason === null).map(({ start, resourceIds }) => ({ start, resourceIds }));
}

export function expectedStarts(snapshot: Snapshot, range: Span): FreeStart[] {
  return freeStarts(referenceSlots(snapshot, range));
}

/** Throws at the first difference: the speed of a wrong answer is of no interest. */
export function verify(who: string, actual: readonly FreeStart[], expected: readonly FreeStart[]): void {
  for (let index = 0; index < Math.max(actual.length, expected.length); index++) {
    if (isDeepStrictEqual(actual[index], expected[index])) continue;
    const [got, wanted] = [actual, expected].map((starts) => JSON.stringify(starts[index]));
    throw new Error(`${who} differs from the reference at start ${index}: ${got} instead of ${wanted}`);
  }
}
