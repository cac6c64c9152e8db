import { RELEASED_STATUSES } from "@/lib/booking-status";
import { LIMITS } from "@/lib/limits";
import type { Hours } from "@/lib/schemas/hours";
import type { OwnerType, Unavailability } from "@/lib/schemas/unavailability";
import { Zone } from "@/lib/time/zones";
import { sentenceCase } from "@/lib/words";
import type { Location, Organization, Prisma, Resource, Service } from "@/prisma/generated/client";
import { allocatedTime } from "@/server/availability/allocations";
import type { Span } from "@/server/availability/snapshot";
import { gaps, intersect, merge, overlap, wholeDays } from "@/server/availability/spans";
import { hoursIn, occurrencesIn, periodAround } from "@/server/availability/timetable";
import { now } from "@/server/platform/clock";
import { stored } from "@/server/platform/columns";
import { db } from "@/server/platform/database";
import { invalid } from "@/server/platform/errors";
import { loadRules, timetableOf, weeklyAt, type Rules } from "./load-rules";

/** Those whose unavailable time is wanted. */
export interface Subjects {
  organization: Organization;
  locations: Location[];
  services: Service[];
  /** Each with those of the locations at which it works. */
  resources: (Resource & { locationIds: string[] })[];
}

export type Interval = Span & Omit<Unavailability, "startsAt" | "endsAt">;

export const OUTSIDE_ALLOCATIONS = "Outside hours or allocations";

interface Timetabled {
  ownerType: OwnerType;
  ownerId: string;
  hours: Prisma.JsonValue;
  onlyAllocated: boolean;
  locations: Location[];
}

function timetabled({ organization, locations, services, resources }: Subjects): Timetabled[] {
  return [
    ...locations.map((location): Timetabled => {
      const hours = location.hours ?? organization.hours;
      return { ownerType: "LOCATION", ownerId: location.id, hours, onlyAllocated: false, locations: [location] };
    }),
    ...services.map(({ id, hours, availabilityType }): Timetabled => {
      return { ownerType: "SERVICE", ownerId: id, hours, onlyAllocated: availabilityType === "ALLOCATION", locations };
    }),
    ...resources.map(({ id, hours, onlyAllocated, locationIds }): Timetabled => {
      const own = locations.filter((location) => locationIds.includes(location.id));
      return { ownerType: "RESOURCE", ownerId: id, hours, onlyAllocated, locations: own };
    }),
  ];
}

/** The same wall time is then another interval at each, and a row must say which location it is for. */
function spansZones(locations: Location[]): boolean {
  return new Set(locations.map((location) => location.timeZone)).size > 1;
}

/** Outside weekly hours and overrides, and outside allocations for an owner that works only in them. */
function closedTime({ ownerType, ownerId, hours, onlyAllocated, locations }: Timetabled, rules: Rules, span: Span) {
  const byLocation = spansZones(locations) || stored<Hours>(hours)?.some((window) => window.locationId);
  const allocations = rules.allocations.filter((one) => one.serviceId === ownerId || one.resourceId === ownerId);
  const pairs = new Map(allocations.map((one) => [`${one.serviceId} ${one.resourceId}`, one]));
  return locations.flatMap((location) => {
    const period = periodAround(location.timeZone, span);
    const { open } = hoursIn(period, timetableOf(rules, ownerId, weeklyAt(location.id, hours)));
    const allocatedTo = allocatedTime(period, allocations);
    const allocated = merge([...pairs.values()].flatMap((pair) => allocatedTo(pair.serviceId, pair.resourceId)));
    const label = onlyAllocated ? OUTSIDE_ALLOCATIONS : "Outside hours";
    return gaps(span, onlyAllocated ? intersect(open, allocated) : open).map((gap): Interval => {
      const locationId = byLocation ? location.id : null;
      return { ...gap, source: "HOURS", sourceId: null, ownerType, ownerId, label, locationId };
    });
  });
}

function blockedTime({ ownerType, ownerId }: Timetabled, rules: Rules, span: Span): Interval[] {
  const owner = { ownerType, ownerId, locationId: null };
  const blocks = rules.blocks
    .filter((block) => block.ownerId === ownerId)
    .map(({ id, start, end, reason, note }): Interval => {
      const label = note ?? (reason === "OTHER" ? "Blocked" : sentenceCase(reason));
      return { start, end, source: "BLOCK", sourceId: id, label, ...owner };
    });
  const recurring = rules.recurringBlocks
    .filter((rule) => rule.ownerId === ownerId)
    .flatMap((rule) =>
      occurrencesIn(span, rule).map((at): Interval => ({
        ...at,
        source: "RECURRING",
        sourceId: rule.id,
        label: rule.name,
        ...owner,
      })),
    );
  const external = rules.busyTimes
    .filter((busy) => busy.ownerId === ownerId)
    .map(({ id, ...busy }): Interval => ({
      ...busy,
      source: "EXTERNAL",
      sourceId: id,
      label: "In their own calendar",
      ...owner,
    }));
  return [...blocks, ...recurring, ...external];
}

function closingDaysAt(location: Location, { organization, locations }: Subjects, rules: Rules): Interval[] {
  const organizationId = organization.id;
  return rules.closingDays
    .filter(({ ownerId }) => ownerId === location.id || ownerId === organizationId)
    .map(({ id, ownerId, name, firstDay, lastDay }) => ({
      ...wholeDays(Zone.of(location.timeZone), firstDay, lastDay),
      source: "HOLIDAY",
      sourceId: id,
      ownerType: ownerId === organizationId ? "ORGANIZATION" : "LOCATION",
      ownerId,
      label: name,
      locationId: ownerId === organizationId && spansZones(locations) ? location.id : null,
    }));
}

/** One interval for each appointment and resource, buffers included. */
async function bookedTime({ organization, resources }: Subjects, span: Span): Promise<Interval[]> {
  const live = { status: { notIn: RELEASED_STATUSES }, OR: [{ expiresAt: null }, { expiresAt: { gt: now() } }] };
  const claims = await db().claim.findMany({
    where: {
      organizationId: organization.id,
      resourceId: { in: resources.map((resource) => resource.id) },
      released: false,
      endsAt: { gt: new Date(span.start) },
      startsAt: { lt: new Date(span.end) },
    },
    include: {
      appointment: {
        select: {
          service: { select: { name: true } },
          bookings: { where: live, select: { id: true, status: true }, orderBy: { id: "asc" } },
        },
      },
    },
    take: LIMITS.unavailabilityRows + 1,
  });
  requireFewEnough(claims.length);
  return claims.flatMap(({ resourceId, startsAt, endsAt, appointment: { service, bookings } }): Interval[] => {
    const booking = bookings.find(({ status }) => status !== "HELD") ?? bookings[0];
    if (!booking) return [];
    const label = booking.status === "HELD" ? `${service.name} (held)` : service.name;
    const owner = { ownerType: "RESOURCE", ownerId: resourceId, locationId: null } as const;
    return [
      { start: startsAt.getTime(), end: endsAt.getTime(), source: "BOOKING", sourceId: booking.id, label, ...owner },
    ];
  });
}

function requireFewEnough(rows: number): void {
  if (rows <= LIMITS.unavailabilityRows) return;
  throw invalid(
    "dateTo",
    `The answer would have over ${LIMITS.unavailabilityRows} rows. Ask for fewer days or resources.`,
  );
}

/** Every interval that overlaps the span, unmerged and in order. Only closed hours are cut to the span. */
export async function unavailableTime(subjects: Subjects, span: Span): Promise<Interval[]> {
  const { organization, locations, services, resources } = subjects;
  const idsOf = (rows: { id: string }[]) => rows.map((row) => row.id);
  const owners = { locationIds: idsOf(locations), serviceIds: idsOf(services), resourceIds: idsOf(resources) };
  const rules = await loadRules(db(), { organizationId: organization.id, ...owners }, span);
  // Locations in one zone give the same interval more than once.
  const distinct = new Map<string, Interval>();
  const collect = (intervals: Interval[]) => {
    for (const one of intervals.filter((interval) => overlap(interval, span) > 0)) {
      distinct.set([one.source, one.sourceId, one.ownerId, one.locationId, one.start, one.end].join(), one);
    }
    requireFewEnough(distinct.size);
  };
  for (const owner of timetabled(subjects))
    collect([...closedTime(owner, rules, span), ...blockedTime(owner, rules, span)]);
  for (const location of locations) collect(closingDaysAt(location, subjects, rules));
  collect(await bookedTime(subjects, span));
  return [...distinct.values()].sort((a, b) => a.start - b.start || a.end - b.end);
}
