import type { Hours, TimeWindow } from "@/lib/schemas/hours";
import { DAY, toDate, toMinute, wallWindow, type Day, type WallWindow } from "@/lib/time/days";
import { Prisma, type BlockReason } from "@/prisma/generated/client";
import type { Allocation, RecurringBlock, Span, Timetable, WeeklyWindow } from "@/server/availability/snapshot";
import { stored } from "@/server/platform/columns";
import type { Database } from "@/server/platform/database";
import { day, millis, selectLists } from "./sql";

export interface Owners {
  organizationId: string;
  locationIds: string[];
  serviceIds: string[];
  resourceIds: string[];
}

interface Owned {
  id: string;
  ownerId: string;
}

/** The dated rules of some owners around a span, in the engine's terms. */
export interface Rules {
  blocks: (Span & Owned & { reason: BlockReason; note: string | null })[];
  /** From connected calendars, each with its connection's id. */
  busyTimes: (Span & Owned & { transparency: string; eventType: string })[];
  recurringBlocks: (RecurringBlock & Owned & { name: string })[];
  overrides: (Owned & { day: Day; hours: TimeWindow[] })[];
  closingDays: (Owned & { name: string; firstDay: Day; lastDay: Day })[];
  allocations: Allocation[];
}

/** Covers any zone's offset, windows that run past midnight, and the days that the engine looks back. */
const MARGIN_DAYS = 4;

const WINDOW = Prisma.sql`json_build_object(
  'start', start_minute, 'end', end_minute + CASE WHEN end_minute <= start_minute THEN 1440 ELSE 0 END) AS "window"`;
const DAYS = Prisma.sql`${day("start_date")} AS "firstDay", ${day("end_date")} AS "lastDay"`;
const OWNED = Prisma.sql`id, coalesce(location_id, service_id, resource_id) AS "ownerId"`;
// Not `IN (SELECT …)`, which makes joins that take longer to plan than the whole statement takes to run.
const AMONG_OWNERS = Prisma.sql`= ANY((SELECT ids FROM owners)::uuid[])`;

export function loadRules(database: Database, owners: Owners, span: Span): Promise<Rules> {
  const { organizationId, locationIds, serviceIds, resourceIds } = owners;
  const firstDate = toDate(Math.floor(span.start / DAY) - MARGIN_DAYS);
  const lastDate = toDate(Math.floor(span.end / DAY) + MARGIN_DAYS);
  const ours = Prisma.sql`organization_id = ${organizationId}::uuid`;
  const owned = Prisma.sql`${ours} AND coalesce(location_id, service_id, resource_id) ${AMONG_OWNERS}`;
  const running = Prisma.sql`start_date <= ${lastDate}::date AND (end_date IS NULL OR end_date >= ${firstDate}::date)`;
  return selectLists<Rules>(
    database,
    {
      blocks: Prisma.sql`
        SELECT ${OWNED}, ${millis("starts_at")} AS start, ${millis("ends_at")} AS "end", reason, note FROM blocks
        WHERE ${owned} AND ends_at > ${new Date(span.start)} AND starts_at < ${new Date(span.end)}`,
      busyTimes: Prisma.sql`
        SELECT connection_id AS id, resource_id AS "ownerId", ${millis("starts_at")} AS start, ${millis("ends_at")} AS "end",
          transparency, event_type AS "eventType"
        FROM busy_times
        WHERE ${ours} AND resource_id ${AMONG_OWNERS} AND ends_at > ${new Date(span.start)} AND starts_at < ${new Date(span.end)}`,
      recurringBlocks: Prisma.sql`
        SELECT ${OWNED}, ${DAYS}, ${WINDOW}, name, frequency, "interval", weekdays, month_day AS "monthDay",
          time_zone AS "timeZone"
        FROM recurring_blocks WHERE ${owned} AND ${running}`,
      overrides: Prisma.sql`
        SELECT ${OWNED}, ${day("date")} AS day, hours FROM date_overrides
        WHERE ${owned} AND date BETWEEN ${firstDate}::date AND ${lastDate}::date`,
      closingDays: Prisma.sql`
        SELECT id, coalesce(location_id, organization_id) AS "ownerId", name, ${DAYS} FROM closing_days
        WHERE ${ours} AND ${running} AND (location_id IS NULL OR location_id ${AMONG_OWNERS})`,
      allocations: Prisma.sql`
        SELECT service_id AS "serviceId", resource_id AS "resourceId", weekdays, ${DAYS}, ${WINDOW},
          bookings_per_slot AS "bookingsPerSlot"
        FROM allocations
        WHERE ${ours} AND ${running}
          AND (service_id ${AMONG_OWNERS} OR resource_id ${AMONG_OWNERS})`,
    },
    Prisma.sql`WITH owners AS (SELECT ${[...locationIds, ...serviceIds, ...resourceIds]}::uuid[] AS ids)`,
  );
}

function windowOf({ start, end }: TimeWindow): WallWindow {
  return wallWindow(toMinute(start), toMinute(end));
}

/** Stored weekly hours as they apply at one location. */
export function weeklyAt(locationId: string, hours: Prisma.JsonValue): WeeklyWindow[] | null {
  const windows = stored<Hours>(hours)?.filter((window) => (window.locationId ?? locationId) === locationId);
  return windows?.map((window) => ({ weekday: window.day, ...windowOf(window) })) ?? null;
}

export function timetableOf(rules: Rules, ownerId: string, weekly: WeeklyWindow[] | null): Timetable {
  const own = (rule: Owned) => rule.ownerId === ownerId;
  return {
    weekly,
    overrides: rules.overrides
      .filter(own)
      .map((override) => ({ day: override.day, windows: override.hours.map(windowOf) })),
    blocks: [...rules.blocks.filter(own), ...rules.busyTimes.filter(own)],
    recurringBlocks: rules.recurringBlocks.filter(own),
  };
}
