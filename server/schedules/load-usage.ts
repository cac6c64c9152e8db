import { Prisma } from "@/prisma/generated/client";
import type { Wish } from "@/server/availability/queue";
import type { OpenAppointment, Span } from "@/server/availability/snapshot";
import type { Database } from "@/server/platform/database";
import { PACKED_CLAIMS } from "./packed-claims";
import type { VisitPlan } from "./plan-visit";
import { millis, selectLists } from "./sql";
import { waitingQuery } from "./waiting";

/** What has been booked already, as far as it bears on a visit. */
export interface Usage {
  claims: { resourceId: string; packed: string }[];
  appointments: OpenAppointment[];
  sold: (Span & { serviceId: string; bookings: number })[];
  /** The customer's bookings of a service or with a resource. */
  customerCounts: { ownerId: string; upcoming: number; lifetime: number }[];
  lastAssigned: { resourceId: string; at: number | null }[];
  /** Those on a waitlist who might get one of its resources, oldest first. */
  waiting: Wish[];
}

export const NO_USAGE: Usage = {
  claims: [],
  appointments: [],
  sold: [],
  customerCounts: [],
  lastAssigned: [],
  waiting: [],
};

export interface UsageQuery {
  span: Span;
  now: Date;
  /** The booking being moved, or the hold being replaced. */
  ignoredBookingId?: string;
  ignoredAppointmentId?: string;
  customerId?: string;
  /** Whether any appointment can have more than one seat. */
  shared: boolean;
  assigning: boolean;
  pastQueue: boolean;
}

export function hasDailyLimit(service: VisitPlan["services"][number]): boolean {
  return service.dailyLimitCount !== null || service.dailyLimitMinutes !== null;
}

function limitsCustomers(owner: Record<"maxUpcomingPerCustomer" | "maxLifetimePerCustomer", number | null>): boolean {
  return owner.maxUpcomingPerCustomer !== null || owner.maxLifetimePerCustomer !== null;
}

/** Lapsed holds count for nothing here, so no answer waits for the sweep that releases them. */
export function loadUsage(database: Database, plan: VisitPlan, query: UsageQuery): Promise<Usage> {
  const {
    span,
    now,
    ignoredBookingId = null,
    ignoredAppointmentId = null,
    customerId,
    shared,
    assigning,
    pastQueue,
  } = query;
  const [from, to] = [new Date(span.start), new Date(span.end)];
  const resourceIds = plan.resources.map((resource) => resource.id);
  const limitedIds = plan.services.filter(hasDailyLimit).map((service) => service.id);
  const counted = Prisma.sql`b.status NOT IN ('CANCELLED', 'EXPIRED') AND b.id NOT IN (SELECT id FROM ignored)`;

  const common = Prisma.sql`
    WITH ignored AS (
      SELECT id, appointment_id, seats FROM bookings
      WHERE organization_id = ${plan.organization.id}::uuid AND expires_at <= ${now}
      UNION
      SELECT id, appointment_id, seats FROM bookings
      WHERE (id = ${ignoredBookingId}::uuid OR appointment_id = ${ignoredAppointmentId}::uuid)
        AND status NOT IN ('CANCELLED', 'EXPIRED')
    ), thinned AS (
      SELECT a.id, a.seats_taken - sum(ignored.seats) AS seats_taken
      FROM ignored JOIN appointments a ON a.id = ignored.appointment_id GROUP BY a.id
    )`;

  const claims = Prisma.sql`
    SELECT resource_id AS "resourceId", ${PACKED_CLAIMS} AS packed FROM claims
    WHERE resource_id = ANY(${resourceIds}::uuid[]) AND NOT released AND ends_at > ${from} AND starts_at < ${to}
      AND appointment_id NOT IN (SELECT id FROM thinned WHERE seats_taken <= 0)
    GROUP BY resource_id`;

  const appointments = Prisma.sql`
    SELECT a.id, ${millis("a.starts_at")} AS start, ${millis("a.ends_at")} AS "end",
      coalesce(thinned.seats_taken, a.seats_taken) AS "seatsTaken",
      ARRAY(SELECT resource_id FROM claims WHERE appointment_id = a.id ORDER BY position) AS "resourceIds"
    FROM appointments a LEFT JOIN thinned USING (id)
    WHERE a.service_id = ${plan.services[0]?.id}::uuid AND a.location_id = ${plan.location.id}::uuid AND a.meeting_type::text = ${plan.routing.meetingType} AND a.joinable
      AND a.ends_at > ${from} AND a.starts_at < ${to} AND coalesce(thinned.seats_taken, a.seats_taken) > 0
    ORDER BY a.id`;

  const sold = Prisma.sql`
    SELECT s.service_id AS "serviceId", count(*) AS bookings,
      ${millis("b.starts_at")} + s.offset_minutes * 60000::bigint AS start,
      ${millis("b.starts_at")} + (s.offset_minutes + s.duration_minutes) * 60000::bigint AS "end"
    FROM booking_services s JOIN bookings b ON b.id = s.booking_id
    WHERE s.service_id = ANY(${limitedIds}::uuid[]) AND b.organization_id = ${plan.organization.id}::uuid
      AND b.ends_at > ${from} AND b.starts_at < ${to} AND ${counted}
    GROUP BY s.service_id, b.appointment_id, b.starts_at, s.offset_minutes, s.duration_minutes`;

  const customerCounts = Prisma.sql`
    SELECT owner.id AS "ownerId", count(*) AS lifetime,
      count(*) FILTER (WHERE b.ends_at > ${now} AND b.status NOT IN ('COMPLETED', 'NO_SHOW')) AS upcoming
    FROM bookings b, LATERAL (
      SELECT service_id AS id FROM booking_services WHERE booking_id = b.id
      UNION SELECT resource_id FROM claims WHERE appointment_id = b.appointment_id
    ) owner
    WHERE b.customer_id = ${customerId}::uuid AND ${counted}
    GROUP BY owner.id`;

  const lastAssigned = Prisma.sql`
    SELECT id AS "resourceId",
      (SELECT ${millis("max(created_at)")} FROM claims WHERE resource_id = id AND NOT released) AS at
    FROM unnest(${resourceIds}::uuid[]) AS id`;

  const rivals = Prisma.sql`starts_at < ${to} AND ends_at > ${from}
    AND (service_id IN (SELECT service_id FROM service_resources WHERE resource_id = ANY(${resourceIds}::uuid[]))
      OR location_id = ${plan.location.roomPolicy === "NONE" ? null : plan.location.id}::uuid)`;

  return selectLists<Usage>(
    database,
    {
      claims,
      appointments: shared && plan.services.length === 1 && appointments,
      sold: limitedIds.length > 0 && sold,
      customerCounts:
        customerId !== undefined && [...plan.services, ...plan.resources].some(limitsCustomers) && customerCounts,
      lastAssigned: assigning && lastAssigned,
      waiting: !pastQueue && waitingQuery(plan.organization.id, now, rivals),
    },
    common,
  );
}
