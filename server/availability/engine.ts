import type { Reason } from "@/lib/reasons";
import { assess, type Assessment, type Candidate, type Way } from "./assessment";
import type { Snapshot, Span } from "./snapshot";
import { reasonOf } from "./verdicts";

export interface Slot extends Span {
  /** Null when the start can be booked. */
  reason: Reason | null;
  /** The largest party that one booking can bring. */
  seatsLeft: number;
  /** The resources that are free for it. */
  resourceIds: string[];
}

function resourceIdsOf(ways: Way[]): string[] {
  let candidates: Candidate[] = [];
  for (const way of ways) candidates = candidates.concat(...way.needs);
  const inOrder = candidates.every(({ position }, index) => position > (candidates[index - 1]?.position ?? -1));
  if (inOrder) return candidates.map(({ resource }) => resource.id);
  return [...new Set(candidates.sort((a, b) => a.position - b.position).map(({ resource }) => resource.id))];
}

function slotAt({ starts, visit, outcomeAt }: Assessment, index: number): Slot {
  const start = starts[index] as number;
  const { reason, ways } = outcomeAt(index);
  let seatsLeft = 0;
  for (const way of ways) seatsLeft = Math.max(seatsLeft, way.seatsLeft);
  return { start, end: start + visit.duration, reason, seatsLeft, resourceIds: resourceIdsOf(ways) };
}

/** Every start of the grid within the range, in order, whether it can be booked or not. */
export function listSlots(snapshot: Snapshot, range: Span): Slot[] {
  const assessment = assess(snapshot, range);
  return Array.from(assessment.starts, (_, index) => slotAt(assessment, index));
}

export function checkStart(snapshot: Snapshot, start: number): Slot {
  return slotAt(assess(snapshot, start), 0);
}

/** What keeps each resource from a new appointment at this start, apart from rules that hold for all of them. */
export function reasonsByResource(snapshot: Snapshot, start: number): Map<string, Reason | null> {
  const candidates = assess(snapshot, start).needs.flat();
  return new Map(candidates.map(({ resource, open }) => [resource.id, reasonOf(open.at(0))]));
}
