import { MINUTE, type Day } from "@/lib/time/days";
import { Zone } from "@/lib/time/zones";
import { gridStarts, type OpenTime } from "./open-time";
import type { Claim, Quota, ResourceSchedule, Snapshot, Span } from "./snapshot";
import { gaps, timeByDay, wholeDays } from "./spans";
import { blocksIn } from "./timetable";
import { codeOf, Verdicts } from "./verdicts";
import type { Visit } from "./visit";

/** The starts in question, and what they are judged against. */
export interface Inquiry {
  snapshot: Snapshot;
  visit: Visit;
  starts: Float64Array;
  /** Covers the whole visit from any of the starts. */
  reach: Span;
}

/** Joining an appointment takes no time from anyone, so fewer rules apply than to opening one. */
export interface Rulings {
  join: Verdicts;
  open: Verdicts;
}

export function withoutBuffers(claim: Claim): Span {
  return { start: claim.start + claim.bufferBefore, end: claim.end - claim.bufferAfter };
}

function refuseOverQuota(verdicts: Verdicts, quotas: Quota[]): void {
  if (quotas.some(({ used, limit }) => used >= limit)) verdicts.refuseWhere("CUSTOMER_LIMIT", () => true);
}

/** `wanted` is relative to the start. */
function refuseOverMinutes(verdicts: Verdicts, zone: Zone, limit: number, booked: Span[], wanted: Span): void {
  const bookedByDay = timeByDay(zone, booked);
  verdicts.refuseWhere("DAILY_LIMIT", (start) => {
    for (const [day, time] of timeByDay(zone, [{ start: start + wanted.start, end: start + wanted.end }])) {
      if ((bookedByDay.get(day) ?? 0) + time > limit * MINUTE) return true;
    }
    return false;
  });
}

function refuseOverCount(verdicts: Verdicts, zone: Zone, limit: number, sold: Sold, offset: number): void {
  const counts = new Map<Day, number>();
  for (const { start, bookings } of sold) counts.set(zone.day(start), (counts.get(zone.day(start)) ?? 0) + bookings);
  verdicts.refuseWhere("DAILY_LIMIT", (start) => (counts.get(zone.day(start + offset)) ?? 0) >= limit);
}

type Sold = Snapshot["services"][number]["sold"];

/** The rules of the clock, the location and the services: those that hold whoever is chosen. */
export function visitRulings({ snapshot, visit, starts, reach }: Inquiry): Rulings {
  const { now, services } = snapshot;
  const zone = Zone.of(snapshot.timeZone);
  const join = new Verdicts(starts);
  const closed = snapshot.closingDays.map(({ firstDay, lastDay }) => wholeDays(zone, firstDay, lastDay));
  const timetables = [snapshot.location, ...services.map((service) => service.timetable)];
  const blocks = timetables.flatMap((timetable) => blocksIn(reach, timetable));
  join.refuseBetween(codeOf("PAST"), -Infinity, now);
  join.refuseOverlaps("CLOSED", closed, visit.duration);
  join.refuseOverlaps("BLOCKED", blocks, visit.duration);
  if (snapshot.byStaff) return { join, open: join };

  join.refuseBetween(codeOf("TOO_SOON"), -Infinity, now + visit.notice);
  if (Number.isFinite(visit.maxAdvanceDays)) {
    const horizon = zone.instant(zone.day(now) + visit.maxAdvanceDays + 1);
    join.refuseBetween(codeOf("TOO_FAR_AHEAD"), horizon - 1, Infinity);
  }
  let elapsed = 0;
  const parts = services.map((service) => ({
    service,
    part: { start: elapsed, end: (elapsed += service.durationMinutes * MINUTE) },
  }));
  for (const { service, part } of parts) {
    refuseOverQuota(join, service.customerQuotas);
    if (service.dailyLimitCount !== null)
      refuseOverCount(join, zone, service.dailyLimitCount, service.sold, part.start);
  }
  const open = join.copy();
  for (const { service, part } of parts) {
    if (service.dailyLimitMinutes !== null)
      refuseOverMinutes(open, zone, service.dailyLimitMinutes, service.sold, part);
  }
  return { join, open };
}

/** What follows from open time alone. The lead is the provider whose grid and capacity count. */
export function openTimeRulings({ snapshot, visit, starts, reach }: Inquiry, time: OpenTime, isLead: boolean): Rulings {
  const join = new Verdicts(starts);
  join.refuseOverlaps("CLOSED", gaps(reach, time.open), visit.duration);
  if (!isLead) return { join, open: join };
  if (!snapshot.byStaff) {
    const onGrid = new Set(gridStarts(time.grids, visit.step, reach));
    join.refuseWhere("OFF_GRID", (start) => !onGrid.has(start));
  }
  const open = join.copy();
  open.refuseWhere("BOOKED_OUT", (start) => snapshot.seats > time.capacityAt(start));
  return { join, open };
}

/** Adds a resource's own blocks, bookings and limits to what its open time allows. */
export function resourceRulings(
  { snapshot, visit, reach }: Inquiry,
  resource: ResourceSchedule,
  base: Rulings,
): Rulings {
  const [join, open] = [base.join.copy(), base.open.copy()];
  const blocks = blocksIn(reach, resource.timetable);
  for (const verdicts of [join, open]) {
    verdicts.refuseOverlaps("BLOCKED", blocks, visit.duration);
    if (!snapshot.byStaff) refuseOverQuota(verdicts, resource.customerQuotas);
  }
  open.refuseOverlaps("BOOKED_OUT", resource.claims, visit.duration + visit.bufferAfter, visit.bufferBefore);
  if (!snapshot.byStaff && resource.maxMinutesPerDay !== null) {
    const [booked, wanted] = [resource.claims.map(withoutBuffers), { start: 0, end: visit.duration }];
    refuseOverMinutes(open, Zone.of(snapshot.timeZone), resource.maxMinutesPerDay, booked, wanted);
  }
  return { join, open };
}
