import { LIMITS } from "@/lib/limits";
import type { ReportInput, TimeFigures, UtilisationReport } from "@/lib/schemas/reports";
import { MINUTE } from "@/lib/time/days";
import { Prisma } from "@/prisma/generated/client";
import { seenResources } from "@/server/auth/reach";
import type { Scope } from "@/server/auth/scope";
import type { Span } from "@/server/availability/snapshot";
import { db } from "@/server/platform/database";
import { millis } from "@/server/schedules/sql";
import { coverageOf, type Coverage } from "./coverage";
import { rateOf, STANDING, sumOf } from "./figures";
import { openTimeOf } from "./open-time";

type Minutes = Omit<TimeFigures, "utilisation">;

function minutesIn(multirange: string): Prisma.Sql {
  return Prisma.raw(
    `(SELECT coalesce(round(sum(upper(part) - lower(part)) / ${MINUTE}), 0)::int FROM unnest(${multirange}) part)`,
  );
}

/** A remote meeting for another location is work at the advisor's own. */
const HELD_FROM = Prisma.sql`(
  SELECT own.location_id FROM resource_locations own, appointments a
  WHERE own.resource_id = c.resource_id AND a.id = c.appointment_id AND a.meeting_type <> 'PHYSICAL'
  ORDER BY own.location_id LIMIT 1
)`;

function toMultirange(spans: Span[] = []): string {
  return `{${spans.map(({ start, end }) => `[${start},${end})`).join()}}`;
}

/**
 * `range_agg` joins spans that overlap, so neither a class's seats nor an overbooking count twice. Time that is booked
 * at a location outside the report was not open to those in it.
 */
async function measure(
  { organizationId, locations }: Coverage,
  ids: string[],
  open: Map<string, Span[]>,
): Promise<Map<string, Minutes>> {
  const [starts, ends] = [locations.map(({ span }) => span.start), locations.map(({ span }) => span.end)];
  const [from, to] = [new Date(Math.min(...starts)), new Date(Math.max(...ends))];
  const earliestStart = new Date(from.getTime() - LIMITS.durationMinutes * MINUTE);
  const rows = await db().$queryRaw<(Minutes & { id: string })[]>`
    WITH visits AS (
      SELECT resource_id AS id, place.days, int8range(${millis("b.starts_at")}, ${millis("b.ends_at")}) AS span
      FROM bookings b JOIN claims c USING (appointment_id)
      LEFT JOIN resource_locations placed USING (resource_id, location_id)
      LEFT JOIN unnest(
        ${locations.map(({ id }) => id)}::uuid[],
        ${locations.map(({ span }) => `[${span.start},${span.end})`)}::text[]::int8range[]
      ) place (id, days) ON place.id = coalesce(placed.location_id, ${HELD_FROM}, b.location_id)
      WHERE b.organization_id = ${organizationId}::uuid AND ${STANDING}
        AND b.starts_at >= ${earliestStart} AND b.starts_at < ${to} AND b.ends_at > ${from}
        AND resource_id = ANY(${ids}::uuid[]) AND NOT released AND c.ends_at > ${from} AND c.starts_at < ${to}
        AND (place.id IS NOT NULL OR resource_id = ANY(${[...open.keys()]}::uuid[]))
    ), taken AS (
      SELECT id, range_agg(span * days) FILTER (WHERE days IS NOT NULL) AS here,
        range_agg(span) FILTER (WHERE days IS NULL) AS elsewhere
      FROM visits GROUP BY id
    ), times AS MATERIALIZED (
      SELECT id, coalesce(here, '{}') AS booked,
        hours::int8multirange - (coalesce(elsewhere, '{}') - coalesce(here, '{}')) AS open
      FROM unnest(${ids}::uuid[], ${ids.map((id) => toMultirange(open.get(id)))}::text[]) resource (id, hours)
      LEFT JOIN taken USING (id)
    )
    SELECT id, ${minutesIn("open")} AS "openMinutes", ${minutesIn("booked * open")} AS "bookedMinutes",
      ${minutesIn("booked - open")} AS "outsideMinutes"
    FROM times`;
  return new Map(rows.map(({ id, ...minutes }) => [id, minutes]));
}

function figuresOf(rows: Minutes[]): TimeFigures {
  const [openMinutes, bookedMinutes] = [sumOf(rows, "openMinutes"), sumOf(rows, "bookedMinutes")];
  const outsideMinutes = sumOf(rows, "outsideMinutes");
  return { openMinutes, bookedMinutes, outsideMinutes, utilisation: rateOf(bookedMinutes, openMinutes) };
}

export async function reportUtilisation(scope: Scope, input: ReportInput): Promise<UtilisationReport> {
  const coverage = await coverageOf(scope, input);
  const locationIds = coverage.locations.map(({ id }) => id);
  if (locationIds.length === 0) return { total: figuresOf([]), resources: [] };
  const seen = await db().resource.findMany({
    where: seenResources(scope),
    include: { locations: { where: { locationId: { in: locationIds } } } },
    orderBy: [{ name: "asc" }, { id: "asc" }],
  });
  const minutes = await measure(
    coverage,
    seen.map(({ id }) => id),
    await openTimeOf(coverage, seen),
  );
  const resources = seen.flatMap(({ id, name, kind, archivedAt, locations }) => {
    const figures = figuresOf([minutes.get(id) ?? []].flat());
    const worksHere = locations.length > 0 && !archivedAt;
    const isListed = worksHere || figures.bookedMinutes + figures.outsideMinutes + figures.openMinutes > 0;
    return isListed ? { id, name, kind, archived: archivedAt !== null, ...figures } : [];
  });
  resources.sort((a, b) => (b.utilisation ?? -1) - (a.utilisation ?? -1));
  return { total: figuresOf(resources), resources };
}
