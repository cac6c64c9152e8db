import { MINUTE, type Day } from "@/lib/time/days";
import { Zone } from "@/lib/time/zones";
import type { OpenTime } from "./open-time";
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

function isReached(quotas: Quota[]): boolean {
  return quotas.some(({ used, limit }) => used >= limit);
}

/** `wanted` is relative to the start. */
function refuseOverMinutes(
  { snapshot, reach }: Inquiry,
  verdicts: Verdicts,
  limit: number,
  booked: Span[],
  wanted: Span,
): void {
  const zone = Zone.of(snapshot.timeZone);
  const bookedByDay = timeByDay(zone, booked);
  for (let day = zone.day(reach.start), last = zone.day(reach.end); day <= last; day++) {
    const { start, end } = wholeDays(zone, day);
    const left = Math.max(0, limit * MINUTE - (bookedByDay.get(day) ?? 0));
    if (left >= Math.min(wanted.end - wanted.start, end - start)) continue;
    // More than what is left falls on the day when the visit reaches that far into it from either end.
    verdicts.refuseBetween(codeOf("DAILY_LIMIT"), start + left - wanted.end, end - left - wanted.start);
  }
}

function refuseOverCount(verdicts: Verdicts, zone: Zone, limit: number, sold: Sold, offset: number): void {
  const counts = new Map<Day, number>();
  for (const { start, bookings } of sold) counts.set(zone.day(start), (counts.get(zone.day(start)) ?? 0) + bookings);
  verdicts.refuseWhere("DAILY_LIMIT", (start) => (counts.get(zone.day(start + offset)) ?? 0) >= limit);
}

type Sold = Snapshot["services"][number]["sold"];

/** The rules of the clock, the location and the services: those that hold whoever is chosen. */
export function visitRulings(inquiry: Inquiry): Rulings {
  const { snapshot, visit, starts, reach } = inquiry;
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
  if (visit.duration > (snapshot.maxDurationMinutes ?? Infinity) * MINUTE)
    join.refuseWhere("CUSTOMER_LIMIT", () => true);

  let elapsed = 0;
  const parts = services.map((service) => ({
    service,
    part: { start: elapsed, end: (elapsed += service.durationMinutes * MINUTE) },
  }));
  for (const { service, part } of parts) {
    if (isReached(service.customerQuotas)) join.refuseWhere("CUSTOMER_LIMIT", () => true);
    if (service.dailyLimitCount !== null)
      refuseOverCount(join, zone, service.dailyLimitCount, service.sold, part.start);
  }
  const open = join.copy();
  for (const { service, part } of parts) {
    if (service.dailyLimitMinutes !== null)
      refuseOverMinutes(inquiry, open, service.dailyLimitMinutes, service.sold, part);
  }
  return { join, open };
}

/** What follows from open time alone. The lead is the provider whose grid and capacity count. */
export function openTimeRulings({ snapshot, visit, starts, reach }: Inquiry, time: OpenTime, isLead: boolean): Rulings {
  const join = new Verdicts(starts);
  join.refuseOverlaps("CLOSED", gaps(reach, time.open), visit.duration);
  if (!isLead) return { join, open: join };
  if (!snapshot.byStaff) join.refuseOffGrid(time.grids, visit.step);
  const open = join.copy();
  open.refuseWhere("BOOKED_OUT", (start) => snapshot.seats > time.capacityAt(start));
  return { join, open };
}

/** Adds a resource's own blocks, bookings and limits to what its open time allows. */
export function resourceRulings(inquiry: Inquiry, resource: ResourceSchedule, base: Rulings): Rulings {
  const { snapshot, visit, reach } = inquiry;
  const blocks = blocksIn(reach, resource.timetable);
  const overQuota = !snapshot.byStaff && isReached(resource.customerQuotas);
  const narrowed = (shared: Verdicts) => {
    const own = shared.copy();
    own.refuseOverlaps("BLOCKED", blocks, visit.duration);
    if (overQuota) own.refuseWhere("CUSTOMER_LIMIT", () => true);
    return own;
  };
  const join = blocks.length > 0 || overQuota ? narrowed(base.join) : base.join;
  const open = narrowed(base.open);
  open.refuseOverlaps("BOOKED_OUT", resource.claims, visit.duration + visit.bufferAfter, visit.bufferBefore);
  if (!snapshot.byStaff && resource.maxMinutesPerDay !== null) {
    const [booked, wanted] = [resource.claims.map(withoutBuffers), { start: 0, end: visit.duration }];
    refuseOverMinutes(inquiry, open, resource.maxMinutesPerDay, booked, wanted);
  }
  return { join, open };
}
