import { LIMITS } from "@/lib/limits";
import type { VisitInput } from "@/lib/schemas/availability";
import { Prisma } from "@/prisma/generated/client";
import { lineOf, type Wish } from "@/server/availability/queue";
import type { Span } from "@/server/availability/snapshot";
import { millis } from "./sql";

/** The services and resources of which the entry's customer has as many bookings as one may have. */
function barredQuery(now: Date): Prisma.Sql {
  const limits = Prisma.sql`id, max_upcoming_per_customer AS upcoming, max_lifetime_per_customer AS lifetime`;
  return Prisma.sql`
    SELECT owner.id FROM bookings b, LATERAL (
      SELECT ${limits} FROM services WHERE id IN (SELECT service_id FROM booking_services WHERE booking_id = b.id)
      UNION ALL
      SELECT ${limits} FROM resources WHERE id IN (SELECT resource_id FROM claims WHERE appointment_id = b.appointment_id)
    ) owner
    WHERE b.customer_id = entry.customer_id AND b.status NOT IN ('CANCELLED', 'EXPIRED')
    GROUP BY owner.id, owner.upcoming, owner.lifetime
    HAVING count(*) >= owner.lifetime
      OR count(*) FILTER (WHERE b.ends_at > ${now} AND b.status NOT IN ('COMPLETED', 'NO_SHOW')) >= owner.upcoming`;
}

/**
 * The entries that still wait and meet the condition, oldest first, as rows of `Wish`. A customer who sits on several
 * offers is passed over, or they could keep a whole calendar.
 */
export function waitingQuery(organizationId: string, now: Date, condition: Prisma.Sql = Prisma.sql`true`): Prisma.Sql {
  const { considered, offersPerCustomer } = LIMITS.waitlist;
  return Prisma.sql`
    SELECT id, location_id AS "locationId", service_id AS "serviceId", resource_id AS "resourceId", seats,
      meeting_type AS "meetingType", customer_type_id AS "customerTypeId",
      coalesce((SELECT only_explicit OR meeting_type <> 'PHYSICAL' FROM resources WHERE id = resource_id), false) AS "needsNaming",
      duration_minutes AS "durationMinutes", ${millis("starts_at")} AS start, ${millis("ends_at")} AS "end",
      ARRAY(${barredQuery(now)}) AS "barredIds"
    FROM (
      SELECT * FROM waitlist_entries
      WHERE organization_id = ${organizationId}::uuid AND status = 'WAITING' AND lapses_at > ${now}
      ORDER BY serial LIMIT ${Prisma.raw(String(considered))}
    ) entry
    WHERE ${condition} AND ${Prisma.raw(String(offersPerCustomer))} > (
      SELECT count(*) FROM waitlist_entries
      WHERE customer_id = entry.customer_id AND status = 'OFFERED' AND lapses_at > ${now}
    )
    ORDER BY serial`;
}

interface Line extends VisitInput {
  /** Covers all of its wishes. */
  span: Span;
}

export function linesOf(wishes: readonly Wish[]): Map<string, Line> {
  const lines = new Map<string, Line>();
  for (const wish of wishes) {
    const { locationId, serviceId, meetingType, customerTypeId, resourceId, start, end } = wish;
    const { span } = lines.get(lineOf(wish)) ?? { span: { start, end } };
    const wider = { start: Math.min(span.start, start), end: Math.max(span.end, end) };
    const resourceIds = wish.needsNaming && resourceId ? [resourceId] : [];
    lines.set(lineOf(wish), {
      locationId,
      serviceIds: [serviceId],
      resourceIds,
      meetingType,
      customerTypeId: customerTypeId ?? undefined,
      span: wider,
    });
  }
  return lines;
}
