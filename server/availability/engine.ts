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

function isInOrder(candidates: Candidate[]): boolean {
  let previous = -1;
  for (const { position } of candidates) {
    if (position <= previous) return false;
    previous = position;
  }
  return true;
}

/** In the snapshot's order, each once. */
function resourceIdsOf(ways: Way[]): string[] {
  let candidates: Candidate[] = [];
  for (const { needs } of ways) {
    for (const free of needs) candidates = candidates.length === 0 ? free : candidates.concat(free);
  }
  if (isInOrder(candidates)) return candidates.map(({ resource }) => resource.id);
  return [...new Set(candidates.toSorted((a, b) => a.position - b.position).map(({ resource }) => resource.id))];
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
  return [...eachSlot(snapshot, range)];
}

/** The same, worked out as they are taken. */
export function* eachSlot(snapshot: Snapshot, range: Span): Generator<Slot> {
  const assessment = assess(snapshot, range);
  for (let index = 0; index < assessment.starts.length; index++) yield slotAt(assessment, index);
}

export function checkStart(snapshot: Snapshot, start: number): Slot {
  return slotAt(assess(snapshot, start), 0);
}

/** What keeps each resource from a new appointment at this start, apart from rules that hold for all of them. */
export function reasonsByResource(snapshot: Snapshot, start: number): Map<string, Reason | null> {
  const candidates = assess(snapshot, start).needs.flat();
  return new Map(candidates.map(({ resource, open }) => [resource.id, reasonOf(open.at(0))]));
}
