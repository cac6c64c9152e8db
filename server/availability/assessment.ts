import type { Reason } from "@/lib/reasons";
import { gridStarts, openTimeIn, type OpenTime } from "./open-time";
import { openTimeRulings, resourceRulings, visitRulings, type Inquiry, type Rulings } from "./rules";
import type { OpenAppointment, ResourceSchedule, Snapshot, Span } from "./snapshot";
import { codeOf, FREE, reasonOf, type Code } from "./verdicts";
import { combineServices } from "./visit";

export interface Candidate extends Rulings {
  resource: ResourceSchedule;
  /** Its place in the snapshot. */
  position: number;
  capacityAt: OpenTime["capacityAt"];
}

/** One way to book a start: any one candidate from each need will do. */
export interface Way {
  /** The appointment to join, or null to open a new one. */
  appointment: OpenAppointment | null;
  needs: Candidate[][];
  seatsLeft: number;
}

export type Outcome = { reason: Reason; ways: [] } | { reason: null; ways: Way[] };

export interface Assessment extends Inquiry {
  needs: Candidate[][];
  outcomeAt: (index: number) => Outcome;
}

const CLOSED = codeOf("CLOSED");
const BOOKED_OUT = codeOf("BOOKED_OUT");
const DAILY_LIMIT = codeOf("DAILY_LIMIT");

/** Of two alternatives, the one that came closer. Booked out beats a limit: a cancellation may free it. */
function closer(a: Code, b: Code): Code {
  const later = Math.max(a, b);
  return later === DAILY_LIMIT && Math.min(a, b) === BOOKED_OUT ? BOOKED_OUT : later;
}

/** Null, which is free, beats every reason. */
export function closerReason(a: Reason | null, b: Reason | null): Reason | null {
  return a && b && reasonOf(closer(codeOf(a), codeOf(b)));
}

/** The hottest loop of a listing. Who is free is unpredictable, so it counts instead of branching. */
function freeAmong(candidates: Candidate[], kind: keyof Rulings, index: number, scratch: Uint32Array): Candidate[] {
  let count = 0;
  for (let place = 0; place < candidates.length; place++) {
    const { open, join } = candidates[place] as Candidate;
    scratch[count] = place;
    count += Number((kind === "open" ? open : join).at(index) === FREE);
  }
  const free = new Array<Candidate>(count);
  for (let found = 0; found < count; found++) free[found] = candidates[scratch[found] as number] as Candidate;
  return free;
}

function closestOf(candidates: Candidate[], kind: keyof Rulings, index: number): Code {
  let best = CLOSED;
  for (const { open, join } of candidates) best = closer(best, (kind === "open" ? open : join).at(index));
  return best;
}

function tryWay(
  { snapshot }: Inquiry,
  needs: Candidate[][],
  kind: keyof Rulings,
  index: number,
  overall: Code,
  scratch: Uint32Array,
) {
  let code = overall;
  const passing = needs.map((candidates, need) => {
    const free = freeAmong(candidates, kind, index, scratch);
    if (free.length === 0 && !snapshot.needs[need]?.optional) code = Math.min(code, closestOf(candidates, kind, index));
    return free;
  });
  return { code, passing };
}

function mostSeats(leads: Candidate[] | undefined, start: number): number {
  let most = 0;
  for (const lead of leads ?? []) most = Math.max(most, lead.capacityAt(start));
  return most;
}

function outcomes(inquiry: Inquiry, needs: Candidate[][]): Assessment["outcomeAt"] {
  const { snapshot, visit, starts } = inquiry;
  const overall = visitRulings(inquiry);
  const scratch = new Uint32Array(Math.max(0, ...needs.map((candidates) => candidates.length)));
  const joinable = new Map<number, OpenAppointment[]>();
  for (const appointment of snapshot.services.length === 1 ? snapshot.appointments : []) {
    const { start, end } = appointment;
    if (end - start === visit.duration) joinable.set(start, [...(joinable.get(start) ?? []), appointment]);
  }

  return (index) => {
    const start = starts[index] as number;
    const opening = tryWay(inquiry, needs, "open", index, overall.open.at(index), scratch);
    let refusal = opening.code;
    const ways: Way[] = [];
    for (const appointment of joinable.get(start) ?? []) {
      const present = needs.map((candidates, need) =>
        candidates.filter(
          ({ resource, capacityAt }) =>
            appointment.resourceIds.includes(resource.id) &&
            (need > 0 || appointment.seatsTaken + snapshot.seats <= capacityAt(start)),
        ),
      );
      const { code, passing } = tryWay(inquiry, present, "join", index, overall.join.at(index), scratch);
      if (code === FREE) {
        ways.push({ appointment, needs: passing, seatsLeft: mostSeats(passing[0], start) - appointment.seatsTaken });
      } else if (code === DAILY_LIMIT) {
        refusal = code;
      }
    }
    if (opening.code === FREE) {
      ways.push({ appointment: null, needs: opening.passing, seatsLeft: mostSeats(opening.passing[0], start) });
    }
    return ways.length > 0 ? { reason: null, ways } : { reason: reasonOf(refusal) as Reason, ways: [] };
  };
}

/** Judges every grid start in a range, or one start that need not be on a grid. Listing and booking both end here. */
export function assess(snapshot: Snapshot, when: Span | number): Assessment {
  const visit = combineServices(snapshot.services);
  const range = typeof when === "number" ? { start: when, end: when + 1 } : when;
  const reach = { start: range.start, end: range.end + visit.duration };
  const openTimeOf = openTimeIn(reach, snapshot);
  const resources = new Map(snapshot.resources.map((resource, position) => [resource.id, { resource, position }]));
  const openNeeds = snapshot.needs.map(({ role, candidateIds }) =>
    candidateIds
      .flatMap((id) => resources.get(id) ?? [])
      .map(({ resource, position }) => ({ resource, position, time: openTimeOf(resource, role) })),
  );

  const leadGrids = [...new Set(openNeeds[0]?.map(({ time }) => time))].flatMap(({ grids }) => grids);
  const starts = typeof when === "number" ? Float64Array.of(when) : gridStarts(leadGrids, visit.step, range);
  const inquiry = { snapshot, visit, reach, starts };

  const needs = openNeeds.map((candidates, need) => {
    const shared = new Map<OpenTime, Rulings>();
    return candidates.map(({ resource, position, time }): Candidate => {
      const base = shared.get(time) ?? openTimeRulings(inquiry, time, need === 0);
      shared.set(time, base);
      const { join, open } = resourceRulings(inquiry, resource, base);
      return { resource, position, capacityAt: time.capacityAt, join, open };
    });
  });
  return { ...inquiry, needs, outcomeAt: outcomes(inquiry, needs) };
}
