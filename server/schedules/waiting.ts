import { LIMITS } from "@/lib/limits";
import { Prisma } from "@/prisma/generated/client";
import { lineOf, type Wish } from "@/server/availability/queue";
import type { Span } from "@/server/availability/snapshot";
import { millis } from "./sql";

/** The entries that still wait and meet the condition, oldest first, as rows of `Wish`. */
export function waitingQuery(organizationId: string, now: Date, condition: Prisma.Sql = Prisma.sql`true`): Prisma.Sql {
  return Prisma.sql`
    SELECT id, location_id AS "locationId", service_id AS "serviceId", resource_id AS "resourceId", seats,
      duration_minutes AS "durationMinutes", ${millis("starts_at")} AS start, ${millis("ends_at")} AS "end"
    FROM waitlist_entries
    WHERE organization_id = ${organizationId}::uuid AND status = 'WAITING' AND lapses_at > ${now} AND ${condition}
    ORDER BY serial LIMIT ${Prisma.raw(String(LIMITS.waitlist.considered))}`;
}

interface Line {
  locationId: string;
  serviceIds: string[];
  /** Covers all of its wishes. */
  span: Span;
}

export function linesOf(wishes: readonly Wish[]): Map<string, Line> {
  const lines = new Map<string, Line>();
  for (const { locationId, serviceId, start, end } of wishes) {
    const { span } = lines.get(lineOf(locationId, serviceId)) ?? { span: { start, end } };
    const wider = { start: Math.min(span.start, start), end: Math.max(span.end, end) };
    lines.set(lineOf(locationId, serviceId), { locationId, serviceIds: [serviceId], span: wider });
  }
  return lines;
}
