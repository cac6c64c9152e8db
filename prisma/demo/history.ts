// The weeks before the calendar's own past, so that reports have something to show. The engine chooses the times, but
// the rows are written in bulk: booking them one by one would hold up the demo's start.
import { randomUUID } from "node:crypto";
import type { BookingStatus } from "@/lib/booking-status";
import { DAY, HOUR, MINUTE, toDay } from "@/lib/time/days";
import { Zone } from "@/lib/time/zones";
import type { Customer, Prisma } from "@/prisma/generated/client";
import { type Scope, tenant } from "@/server/auth/scope";
import { listSlots, type Slot } from "@/server/availability/engine";
import { wholeDays } from "@/server/availability/spans";
import { combineServices } from "@/server/availability/visit";
import { priceColumns } from "@/server/platform/columns";
import { db } from "@/server/platform/database";
import { newReference } from "@/server/platform/references";
import { randomToken } from "@/server/platform/secrets";
import { loadSnapshot } from "@/server/schedules/load-snapshot";
import { hasWaitlist, planVisit, type VisitPlan } from "@/server/schedules/plan-visit";
import { DAYS, someone } from "./bookings";
import { type Demand, HISTORY_DAYS, TIME_ZONE } from "./business";
import { sellInBulk } from "./sales";

/** Numbers for `someone` that the calendar and the queue do not use. */
const EARLIER_CUSTOMERS = { first: 90, count: 95 };

interface Visit extends Slot {
  statuses: BookingStatus[];
}

interface Rows {
  appointments: Prisma.AppointmentCreateManyInput[];
  claims: Prisma.ClaimCreateManyInput[];
  bookings: Prisma.BookingCreateManyInput[];
  services: Prisma.BookingServiceCreateManyInput[];
  events: Prisma.EventCreateManyInput[];
  entries: Prisma.WaitlistEntryCreateManyInput[];
}

const chance = (share: number) => Math.random() < share;
const around = (mean: number) => Math.floor(mean * (0.6 + 0.8 * Math.random()) + Math.random());

function shuffled<Item>(items: readonly Item[]): Item[] {
  const keyed = items.map((item) => ({ item, key: Math.random() }));
  return keyed.sort((a, b) => a.key - b.key).map(({ item }) => item);
}

function outcome(): BookingStatus {
  return chance(0.1) ? "CANCELLED" : chance(0.06) ? "NO_SHOW" : "COMPLETED";
}

/** Each visit is entered in the snapshot, so that the next keeps clear of it. */
async function chooseVisits(plan: VisitPlan, { bookingsPerDay }: Demand, today: string): Promise<Visit[]> {
  const zone = Zone.of(TIME_ZONE);
  const [first, last] = [toDay(today) - HISTORY_DAYS, toDay(today) - DAYS.back - 1];
  const span = wholeDays(zone, first, last);
  const snapshot = await loadSnapshot(db(), plan, span, { now: new Date(span.start) });
  const { bufferBefore, bufferAfter } = combineServices(snapshot.services);
  const visits: Visit[] = [];
  for (let day = first; day <= last; day++) {
    const hours = wholeDays(zone, day);
    for (let wanted = around(bookingsPerDay); wanted > 0;) {
      const free = listSlots({ ...snapshot, now: hours.start - DAY }, hours).filter(({ reason }) => reason === null);
      const [slot] = shuffled(free);
      if (!slot) break;
      const resourceIds = plan.needs.flatMap(
        ({ candidateIds }) => shuffled(slot.resourceIds).find((id) => candidateIds.includes(id)) ?? [],
      );
      const claim = { start: slot.start - bufferBefore, end: slot.end + bufferAfter, bufferBefore, bufferAfter };
      for (const { id, claims } of snapshot.resources) if (resourceIds.includes(id)) claims.push(claim);
      const statuses = Array.from({ length: Math.min(wanted, slot.seatsLeft) }, outcome);
      visits.push({ ...slot, resourceIds, statuses });
      wanted -= statuses.length;
    }
  }
  return visits;
}

function addVisit(rows: Rows, plan: VisitPlan, visit: Visit, customers: Customer[]): void {
  const [service] = plan.services;
  if (!service) return;
  const { id: serviceId, name, durationMinutes, bufferBeforeMinutes, bufferAfterMinutes } = service;
  const [organizationId, appointmentId] = [plan.organization.id, randomUUID()];
  const [startsAt, endsAt, createdAt] = [new Date(visit.start), new Date(visit.end), new Date(visit.start - 5 * DAY)];
  const place = { organizationId, locationId: plan.location.id, startsAt, endsAt };
  const seatsTaken = visit.statuses.filter((status) => status !== "CANCELLED").length;
  const resources = visit.resourceIds.flatMap((id) =>
    plan.resources.filter((one) => one.id === id).map(({ name, kind }) => ({ id, name, kind })),
  );

  rows.appointments.push({
    ...place,
    id: appointmentId,
    serviceId,
    capacity: visit.seatsLeft,
    seatsTaken,
    joinable: true,
    meetingType: plan.routing.meetingType ?? undefined,
  });
  for (const [position, resourceId] of visit.resourceIds.entries()) {
    rows.claims.push({
      ...{ organizationId, appointmentId, resourceId, position, bufferBeforeMinutes, bufferAfterMinutes, createdAt },
      startsAt: new Date(visit.start - bufferBeforeMinutes * MINUTE),
      endsAt: new Date(visit.end + bufferAfterMinutes * MINUTE),
      released: seatsTaken === 0,
    });
  }

  function addBooking(status: BookingStatus, customer?: Customer): string {
    const id = randomUUID();
    const { id: customerId, firstName, lastName, phone } = customer ?? {};
    const keys = { id, appointmentId, reference: newReference(), manageToken: randomToken() };
    rows.bookings.push({ ...place, ...keys, status, seats: 1, customerId, firstName, lastName, phone, createdAt });
    rows.services.push({
      organizationId,
      bookingId: id,
      serviceId,
      position: 0,
      name,
      offsetMinutes: 0,
      durationMinutes,
      ...priceColumns(service?.price ?? null),
    });
    return id;
  }

  function addEvents(bookingId: string, status: BookingStatus): void {
    const state = { startsAt: startsAt.toISOString(), endsAt: endsAt.toISOString(), revision: 0, resources };
    const event = { organizationId, bookingId, actor: { type: "SYSTEM" } };
    const endedAt = status === "CANCELLED" ? new Date(visit.start - 2 * DAY) : endsAt;
    rows.events.push(
      { ...event, type: "booking.created", createdAt, data: { ...state, status: "CONFIRMED" } },
      { ...event, type: `booking.${status.toLowerCase()}`, createdAt: endedAt, data: { ...state, status } },
    );
  }

  const people = shuffled(customers);
  const hadQueue =
    hasWaitlist(plan) && visit.statuses.length === visit.seatsLeft && chance(visit.seatsLeft > 1 ? 0.8 : 0.15);
  const entry = { ...place, serviceId, seats: 1, createdAt, lapsesAt: new Date(visit.start - HOUR) };
  for (const [seat, status] of visit.statuses.entries()) {
    const customer = people[seat];
    if (!customer) return;
    const bookingId = addBooking(status, customer);
    addEvents(bookingId, status);
    if (hadQueue && seat === 0 && chance(0.7))
      rows.entries.push({ ...entry, status: "BOOKED", customerId: customer.id, bookingId });
  }
  const unlucky = people[visit.statuses.length];
  if (hadQueue && unlucky && chance(0.7)) {
    const offerId = chance(0.35) ? addBooking("EXPIRED") : null;
    rows.entries.push({ ...entry, status: "LAPSED", customerId: unlucky.id, bookingId: offerId });
  }
}

export async function fillHistory(scope: Scope, demands: Demand[], today: string): Promise<void> {
  const earlier = Array.from({ length: EARLIER_CUSTOMERS.count }, (_, index) =>
    someone(EARLIER_CUSTOMERS.first + index),
  );
  await db().customer.createMany({
    data: earlier.map(({ firstName, lastName, email }) => ({ ...tenant(scope), firstName, lastName, email })),
    skipDuplicates: true,
  });
  const customers = await db().customer.findMany({ where: tenant(scope) });
  for (const demand of demands) {
    const { locationId, serviceId, meetingType } = demand;
    const request = { locationId, serviceIds: [serviceId], meetingType, requireAll: true, byStaff: false };
    const plan = await planVisit(db(), scope, request);
    const rows: Rows = { appointments: [], claims: [], bookings: [], services: [], events: [], entries: [] };
    for (const visit of await chooseVisits(plan, demand, today)) addVisit(rows, plan, visit, customers);
    await db().appointment.createMany({ data: rows.appointments });
    await db().claim.createMany({ data: rows.claims });
    await db().booking.createMany({ data: rows.bookings });
    await db().bookingService.createMany({ data: rows.services });
    await sellInBulk(scope, plan, rows.bookings);
    await db().event.createMany({ data: rows.events });
    await db().waitlistEntry.createMany({ data: rows.entries });
  }
}
