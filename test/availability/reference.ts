/**
 * The rules of docs/availability.md, judged one minute at a time. It takes only types from the engine, so the two agree
 * only where both follow the rules.
 */
import type { Reason } from "@/lib/reasons";
import type { OpenAppointment, Quota, ResourceSchedule, Snapshot, Span } from "@/server/availability/snapshot";
import { dayAt, daysTouched, MINUTE, minutesInCommon, remembered, wholeDay } from "./reference-calendar";
import { blockedMinutes, closedMinutes, type Schedule, scheduleOf } from "./reference-schedule";

export interface ReferenceSlot extends Span {
  reason: Reason | null;
  seatsLeft: number;
  resourceIds: string[];
}

/** One way to book: an appointment to join, or null to open a new one. */
export interface Way {
  appointment: OpenAppointment | null;
  /** For each need, the candidates that would do. */
  choices: string[][];
  seatsLeft: number;
}

export interface Reference {
  list(): ReferenceSlot[];
  check(start: number): ReferenceSlot;
  waysToBook(start: number): Way[];
  capacityAt(start: number, providerId: string): number;
}

const FIRST_THAT_APPLIES: Reason[] = ["CLOSED", "OFF_GRID", "BLOCKED", "CUSTOMER_LIMIT", "BOOKED_OUT", "DAILY_LIMIT"];
const CLOSEST_FIRST: Reason[] = ["BOOKED_OUT", "DAILY_LIMIT", "CUSTOMER_LIMIT", "BLOCKED", "OFF_GRID", "CLOSED"];

/** Longer than any window, so that a grid which begins before the range is seen from its beginning. */
const MARGIN = 3 * 24 * 60 * MINUTE;

const sum = (numbers: number[]) => numbers.reduce((total, number) => total + number, 0);

function reasonOfAll(reasons: (Reason | null)[]): Reason | null {
  return FIRST_THAT_APPLIES.find((reason) => reasons.includes(reason)) ?? null;
}

function reasonOfAny(reasons: (Reason | null)[]): Reason | null {
  if (reasons.includes(null)) return null;
  return CLOSEST_FIRST.find((reason) => reasons.includes(reason)) ?? "CLOSED";
}

function visitAt({ services }: Snapshot, start: number): Span {
  return { start, end: start + sum(services.map(({ durationMinutes }) => durationMinutes)) * MINUTE };
}

export function claimAt(snapshot: Snapshot, start: number): Span {
  return {
    start: start - snapshot.services[0]!.bufferBeforeMinutes * MINUTE,
    end: visitAt(snapshot, start).end + snapshot.services.at(-1)!.bufferAfterMinutes * MINUTE,
  };
}

export function bookedTime({ claims }: ResourceSchedule): Span[] {
  return claims.map((claim) => ({ start: claim.start + claim.bufferBefore, end: claim.end - claim.bufferAfter }));
}

export function minutesWithin(period: Span, spans: Span[]): number {
  return sum(spans.map((span) => minutesInCommon(span, period)));
}

/** Judges starts inside `range`, which must lie on whole minutes. */
export function referenceFor(snapshot: Snapshot, range: Span): Reference {
  const { now, timeZone, services, needs, seats, byStaff } = snapshot;
  const period = {
    start: claimAt(snapshot, range.start).start - MARGIN,
    end: claimAt(snapshot, range.end).end + MARGIN,
  };
  const closed = closedMinutes(snapshot, period);
  const blocked = blockedMinutes([snapshot.location, ...services.map(({ timetable }) => timetable)], period);
  const scheduleFor = remembered((resourceId: string): Schedule => {
    const resource = snapshot.resources.find(({ id }) => id === resourceId)!;
    return scheduleOf(snapshot, resource, period);
  });

  function isReached(quotas: Quota[]): boolean {
    return !byStaff && quotas.some(({ used, limit }) => used >= limit);
  }

  function exceedsMinutes(limit: number, booked: Span[], wanted: Span): boolean {
    if (byStaff) return false;
    return daysTouched(timeZone, wanted).some(
      (day) => minutesWithin(wholeDay(timeZone, day), [...booked, wanted]) > limit,
    );
  }

  function timingReason(start: number): Reason | null {
    if (start < now) return "PAST";
    if (byStaff) return null;
    if (services.some(({ minNoticeMinutes }) => start < now + minNoticeMinutes * MINUTE)) return "TOO_SOON";
    const daysAhead = dayAt(timeZone, start) - dayAt(timeZone, now);
    if (services.some(({ maxAdvanceDays }) => daysAhead > (maxAdvanceDays ?? Infinity))) return "TOO_FAR_AHEAD";
    return null;
  }

  function visitReason(visit: Span, joining: boolean): Reason | null {
    if (closed.hasAny(visit)) return "CLOSED";
    if (blocked.hasAny(visit)) return "BLOCKED";
    if (services.some(({ customerQuotas }) => isReached(customerQuotas))) return "CUSTOMER_LIMIT";

    let part = { start: visit.start, end: visit.start };
    for (const { durationMinutes, dailyLimitCount, dailyLimitMinutes, sold } of services) {
      part = { start: part.end, end: part.end + durationMinutes * MINUTE };
      if (!byStaff && dailyLimitCount !== null) {
        const thatDay = sold.filter(({ start }) => dayAt(timeZone, start) === dayAt(timeZone, part.start));
        if (sum(thatDay.map(({ bookings }) => bookings)) >= dailyLimitCount) return "DAILY_LIMIT";
      }
      if (!joining && dailyLimitMinutes !== null && exceedsMinutes(dailyLimitMinutes, sold, part)) return "DAILY_LIMIT";
    }
    return null;
  }

  function candidateReason(id: string, needIndex: number, visit: Span, joining: OpenAppointment | null): Reason | null {
    const schedule = scheduleFor(id);
    const { maxMinutesPerDay, customerQuotas } = schedule.resource;
    const open = needs[needIndex]!.role === "PROVIDER" ? schedule.openAsProvider : schedule.openAsRoom;
    const leads = needIndex === 0;

    if (!open.hasAll(visit)) return "CLOSED";
    if (leads && !byStaff && !schedule.grid.has(visit.start)) return "OFF_GRID";
    if (schedule.blocked.hasAny(visit)) return "BLOCKED";
    if (isReached(customerQuotas)) return "CUSTOMER_LIMIT";
    if (leads && (joining?.seatsTaken ?? 0) + seats > schedule.capacityAt(visit.start)) return "BOOKED_OUT";
    if (joining) return null;
    if (schedule.claimed.hasAny(claimAt(snapshot, visit.start))) return "BOOKED_OUT";
    if (maxMinutesPerDay !== null && exceedsMinutes(maxMinutesPerDay, bookedTime(schedule.resource), visit)) {
      return "DAILY_LIMIT";
    }
    return null;
  }

  function attempt(visit: Span, appointment: OpenAppointment | null): Way & { reason: Reason | null } {
    const verdictsByNeed = needs.map(({ candidateIds }, needIndex) =>
      candidateIds
        .filter((id) => appointment === null || appointment.resourceIds.includes(id))
        .map((id) => ({ id, reason: candidateReason(id, needIndex, visit, appointment) })),
    );
    const reason = reasonOfAll([
      visitReason(visit, appointment !== null),
      ...verdictsByNeed.map((verdicts) => reasonOfAny(verdicts.map((verdict) => verdict.reason))),
    ]);
    const choices = verdictsByNeed.map((verdicts) => verdicts.filter((each) => !each.reason).map(({ id }) => id));
    const capacity = Math.max(...choices[0]!.map((id) => scheduleFor(id).capacityAt(visit.start)));
    return { appointment, reason, choices, seatsLeft: capacity - (appointment?.seatsTaken ?? 0) };
  }

  function judge(start: number): { reason: Reason | null; ways: Way[] } {
    const tooEarlyOrLate = timingReason(start);
    if (tooEarlyOrLate) return { reason: tooEarlyOrLate, ways: [] };

    const visit = visitAt(snapshot, start);
    const opening = attempt(visit, null);
    const joins = snapshot.appointments
      .filter((appointment) => appointment.start === visit.start && appointment.end === visit.end)
      .map((appointment) => attempt(visit, appointment));

    const ways = [...joins, opening].filter(({ reason }) => reason === null);
    if (ways.length > 0) return { reason: null, ways };
    // Last in the table, so a join with this reason has failed on nothing else.
    if (joins.some(({ reason }) => reason === "DAILY_LIMIT")) return { reason: "DAILY_LIMIT", ways };
    return { reason: opening.reason, ways };
  }

  function check(start: number): ReferenceSlot {
    const { reason, ways } = judge(start);
    const usable = new Set(ways.flatMap(({ choices }) => choices.flat()));
    return {
      ...visitAt(snapshot, start),
      reason,
      seatsLeft: Math.max(0, ...ways.map(({ seatsLeft }) => seatsLeft)),
      resourceIds: snapshot.resources.map(({ id }) => id).filter((id) => usable.has(id)),
    };
  }

  function list(): ReferenceSlot[] {
    const grids = needs[0]!.candidateIds.map((id) => scheduleFor(id).grid);
    const slots: ReferenceSlot[] = [];
    for (let start = range.start; start < range.end; start += MINUTE) {
      if (grids.some((grid) => grid.has(start))) slots.push(check(start));
    }
    return slots;
  }

  return {
    list,
    check,
    waysToBook: (start) => judge(start).ways,
    capacityAt: (start, providerId) => scheduleFor(providerId).capacityAt(start),
  };
}

export function referenceSlots(snapshot: Snapshot, range: Span): ReferenceSlot[] {
  return referenceFor(snapshot, range).list();
}
