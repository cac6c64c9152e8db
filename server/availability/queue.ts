import type { MeetingType } from "@/lib/routing";
import { placeVisit } from "./assignment";
import { listSlots } from "./engine";
import type { Claim, OpenAppointment, ResourceSchedule, ServiceRules, Snapshot, Span } from "./snapshot";
import { combineServices } from "./visit";

/** A waitlist entry: any visit that lies wholly within the span will do. */
export interface Wish extends Span {
  id: string;
  locationId: string;
  serviceId: string;
  resourceId: string | null;
  meetingType: MeetingType;
  customerTypeId: string | null;
  /** Its resource may be in no pool, and must then be asked for by name. */
  needsNaming: boolean;
  seats: number;
  durationMinutes: number | null;
  /** The services and resources at which the customer has reached their limit. */
  barredIds: string[];
}

/** A free time that is as good as taken, since someone in the queue is about to be offered it. */
export interface Promised {
  wish: Wish;
  /** With the seats that are promised. Its id is a real one where they join a class that is running. */
  appointment: OpenAppointment;
  claim: Claim;
}

const PROMISED = "promised ";

export function isOnlyPromised(appointmentId: string | null): boolean {
  return appointmentId?.startsWith(PROMISED) ?? false;
}

/** Visits that could share a class. */
export function classOf(visit: { locationId: string; serviceId?: string; meetingType: MeetingType | null }): string {
  return `${visit.locationId} ${visit.serviceId} ${visit.meetingType}`;
}

/** Wishes that have the same candidates, and so can be answered from one snapshot. */
export function lineOf(wish: Wish): string {
  return `${classOf(wish)} ${wish.customerTypeId} ${wish.needsNaming && wish.resourceId}`;
}

/** A promise counts against the daily limits too. */
function withSale(service: ServiceRules, { start, end }: Span, joins: boolean): ServiceRules {
  const running = joins ? service.sold.find((sale) => sale.start === start && sale.end === end) : undefined;
  const others = service.sold.filter((sale) => sale !== running);
  return { ...service, sold: [...others, { start, end, bookings: (running?.bookings ?? 0) + 1 }] };
}

/** `line` is the snapshot's own line or class, or null for a visit that joins no class. */
export function withPromise(snapshot: Snapshot, line: string | null, { wish, appointment, claim }: Promised): Snapshot {
  const { id, seatsTaken, resourceIds } = appointment;
  const isIt = (one: OpenAppointment) => one.id === id || one.id === PROMISED + id;
  const joins = snapshot.appointments.some(isIt);
  const services = snapshot.services.map((one) =>
    one.id === wish.serviceId ? withSale(one, appointment, joins) : one,
  );
  if (joins) {
    const appointments = snapshot.appointments.map((one) =>
      isIt(one) ? { ...one, seatsTaken: one.seatsTaken + seatsTaken } : one,
    );
    return { ...snapshot, services, appointments };
  }
  const hasClaim = ({ claims }: ResourceSchedule) =>
    claims.some(({ start, end }) => start === claim.start && end === claim.end);
  const joinable = line?.startsWith(classOf(wish)) ? [{ ...appointment, id: PROMISED + id }] : [];
  return {
    ...snapshot,
    services,
    appointments: [...snapshot.appointments, ...joinable],
    resources: snapshot.resources.map((one) =>
      resourceIds.includes(one.id) && !hasClaim(one) ? { ...one, claims: [...one.claims, claim] } : one,
    ),
  };
}

/** The line's snapshot, as this wish asks it. Null if it can have no time at all. */
function askedBy(wish: Wish, snapshot: Snapshot): Snapshot | null {
  const { serviceId, resourceId, seats, durationMinutes, barredIds } = wish;
  const named = snapshot.needs.find(({ candidateIds }) => resourceId && candidateIds.includes(resourceId));
  if ((resourceId && !named) || barredIds.includes(serviceId)) return null;
  return {
    ...snapshot,
    seats,
    needs: snapshot.needs.map((need) => ({
      ...need,
      candidateIds: need.candidateIds.filter((id) => !barredIds.includes(id) && (need !== named || id === resourceId)),
    })),
    services: snapshot.services.map((one) => ({ ...one, durationMinutes: durationMinutes ?? one.durationMinutes })),
  };
}

function firstFit(wish: Wish, line: Snapshot): Promised | undefined {
  const snapshot = askedBy(wish, line);
  const slot = snapshot && listSlots(snapshot, wish).find(({ reason, end }) => reason === null && end <= wish.end);
  if (!slot) return undefined;
  const { start, end } = slot;
  const placed = placeVisit(snapshot, start, { strategy: "BALANCED", preferredIds: [], random: () => 0 });
  if (placed.reason !== null) return undefined;
  const { bufferBefore, bufferAfter } = combineServices(snapshot.services);
  const id = placed.appointmentId?.replace(PROMISED, "") ?? wish.id;
  return {
    wish,
    appointment: { id, start, end, seatsTaken: wish.seats, resourceIds: placed.resourceIds },
    claim: { start: start - bufferBefore, end: end + bufferAfter, bufferBefore, bufferAfter },
  };
}

/** Gives each wish in turn the first time that fits it, from what those before it have left. */
export function serveInOrder(wishes: readonly Wish[], byLine: ReadonlyMap<string, Snapshot>): Promised[] {
  const snapshots = new Map(byLine);
  const promises: Promised[] = [];
  // Most wait for the very same as someone before them, and room only shrinks along the way.
  const hopeless = new Set<string>();
  for (const wish of wishes) {
    const { id, ...asked } = wish;
    const [question, snapshot] = [JSON.stringify(asked), snapshots.get(lineOf(wish))];
    const promise = snapshot && !hopeless.has(question) ? firstFit(wish, snapshot) : undefined;
    if (!promise) {
      hopeless.add(question);
      continue;
    }
    promises.push(promise);
    for (const [line, one] of snapshots) snapshots.set(line, withPromise(one, line, promise));
  }
  return promises;
}
