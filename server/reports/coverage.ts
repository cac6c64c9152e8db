import type { ReportInput } from "@/lib/schemas/reports";
import { toDay, type Day } from "@/lib/time/days";
import { Zone } from "@/lib/time/zones";
import { Prisma, type Location } from "@/prisma/generated/client";
import { seenLocations } from "@/server/auth/reach";
import { tenant, type Scope } from "@/server/auth/scope";
import type { Span } from "@/server/availability/snapshot";
import { wholeDays } from "@/server/availability/spans";
import { db } from "@/server/platform/database";
import { notFound } from "@/server/platform/errors";

/** The days and places that a report is about. */
export interface Coverage {
  organizationId: string;
  firstDay: Day;
  lastDay: Day;
  /** Archived ones too, since their past still counts. Each has the days as they fall in its own zone. */
  locations: (Location & { span: Span })[];
}

export async function coverageOf(scope: Scope, { dateFrom, dateTo, locationId }: ReportInput): Promise<Coverage> {
  const rows = await db().location.findMany({ where: { ...seenLocations(scope), id: locationId } });
  if (locationId && rows.length === 0) throw notFound("LOCATION_NOT_FOUND", "locationId");
  const [firstDay, lastDay] = [toDay(dateFrom), toDay(dateTo)];
  const locations = rows.map((row) => ({ ...row, span: wholeDays(Zone.of(row.timeZone), firstDay, lastDay) }));
  return { ...tenant(scope), firstDay, lastDay, locations };
}

/**
 * Runs a query once for each time zone, and joins the rows. `covered` picks the rows that start within the days at that
 * zone's locations. PostgreSQL is never given a zone's name, since it need not know the same ones as the engine.
 */
export async function selectByZone<Row>(
  { organizationId, firstDay, lastDay, locations }: Coverage,
  query: (covered: Prisma.Sql, zone: Zone) => Prisma.Sql,
): Promise<Row[]> {
  const rows: Row[] = [];
  for (const timeZone of new Set(locations.map((location) => location.timeZone))) {
    const zone = Zone.of(timeZone);
    const { start, end } = wholeDays(zone, firstDay, lastDay);
    const ids = locations.filter((location) => location.timeZone === timeZone).map(({ id }) => id);
    const covered = Prisma.sql`organization_id = ${organizationId}::uuid AND location_id = ANY(${ids}::uuid[])
      AND starts_at >= ${new Date(start)} AND starts_at < ${new Date(end)}`;
    rows.push(...(await db().$queryRaw<Row[]>(query(covered, zone))));
  }
  return rows;
}
