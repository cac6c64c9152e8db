import type { Reason } from "@/lib/reasons";
import { weekdayIndex } from "@/lib/time/days";
import { Zone } from "@/lib/time/zones";
import { assess, type Candidate, type Way } from "./assessment";
import { withoutBuffers } from "./rules";
import type { ResourceSchedule, Snapshot, Span } from "./snapshot";
import { overlap, wholeDays } from "./spans";

export interface Preferences {
  strategy: "BALANCED" | "RANDOM";
  /** Kept if they are free: the resources of the hold being booked, or of the booking being moved. */
  preferredIds: string[];
  random: () => number;
}

export interface Placement {
  /** The appointment to join, or null to open a new one. */
  appointmentId: string | null;
  resourceIds: string[];
  capacity: number;
}

/** The local week, from Monday, over which assignment is balanced. */
export function weekAround(timeZone: string, instant: number): Span {
  const zone = Zone.of(timeZone);
  const monday = zone.day(instant) - weekdayIndex(zone.day(instant));
  return wholeDays(zone, monday, monday + 6);
}

function leastBooked(candidates: Candidate[], week: Span): Candidate | undefined {
  const load = ({ claims }: ResourceSchedule) =>
    claims.reduce((sum, claim) => sum + overlap(withoutBuffers(claim), week), 0);
  return candidates
    .map((candidate) => ({ candidate, load: load(candidate.resource), turn: candidate.resource.lastAssignedAt ?? -1 }))
    .sort((a, b) => a.load - b.load || a.turn - b.turn)[0]?.candidate;
}

function bestToJoin(ways: Way[], preferredIds: string[]): Placement | undefined {
  const [best] = ways
    .flatMap(({ appointment, seatsLeft }) => (appointment ? [{ ...appointment, seatsLeft }] : []))
    .map((option) => ({ ...option, preferred: Number(option.resourceIds.some((id) => preferredIds.includes(id))) }))
    .sort((a, b) => b.preferred - a.preferred || b.seatsTaken - a.seatsTaken);
  return best && { appointmentId: best.id, resourceIds: best.resourceIds, capacity: best.seatsTaken + best.seatsLeft };
}

/** The check before a write: refuses the start, or says where the booking goes. */
export function placeVisit(
  snapshot: Snapshot,
  start: number,
  { strategy, preferredIds, random }: Preferences,
): { reason: Reason } | ({ reason: null } & Placement) {
  const { reason, ways } = assess(snapshot, start).outcomeAt(0);
  if (reason) return { reason };
  const joining = bestToJoin(ways, preferredIds);
  if (joining) return { reason, ...joining };

  const picked = new Map<string, Candidate>();
  ways[0]?.needs.forEach((free, need) => {
    const byStrategy = () => {
      if (snapshot.needs[need]?.role === "ROOM") return free[0];
      const best = Math.min(...free.map(({ resource }) => resource.rank ?? 0));
      const foremost = free.filter(({ resource }) => (resource.rank ?? 0) === best);
      if (strategy === "RANDOM") return foremost[Math.floor(random() * foremost.length)];
      return leastBooked(foremost, weekAround(snapshot.timeZone, start));
    };
    const choice =
      free.find(({ resource }) => picked.has(resource.id)) ??
      free.find(({ resource }) => preferredIds.includes(resource.id)) ??
      byStrategy();
    if (choice && !picked.has(choice.resource.id)) picked.set(choice.resource.id, choice);
  });
  const [lead] = picked.values();
  return { reason, appointmentId: null, resourceIds: [...picked.keys()], capacity: lead?.capacityAt(start) ?? 0 };
}
