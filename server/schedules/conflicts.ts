import { LIMITS } from "@/lib/limits";
import type { Conflicts, ConflictsInput } from "@/lib/schemas/unavailability";
import { DAY, MINUTE } from "@/lib/time/days";
import { Zone } from "@/lib/time/zones";
import { fullName, listOf } from "@/lib/words";
import { seenBookings } from "@/server/auth/reach";
import { tenant, type Scope } from "@/server/auth/scope";
import { openTimeIn } from "@/server/availability/open-time";
import type { Span } from "@/server/availability/snapshot";
import { gaps, overlap, wholeDays } from "@/server/availability/spans";
import { blocksIn } from "@/server/availability/timetable";
import { now } from "@/server/platform/clock";
import { db } from "@/server/platform/database";
import { placedInclude } from "@/server/routing/pools";
import { loadRules, type Rules } from "./load-rules";
import { buildSnapshot } from "./load-snapshot";
import { NO_USAGE } from "./load-usage";
import { requireOwner } from "./ownership";
import type { VisitPlan } from "./plan-visit";
import { UNROUTED, zoneOfRemote } from "./staffing";

const fromNow = (millis: number) => new Date(now().getTime() + millis);

function upcomingBookings(scope: Scope, { locationId, serviceId, resourceId }: ConflictsInput) {
  return db().booking.findMany({
    where: {
      ...seenBookings(scope),
      locationId,
      status: { in: ["RESERVED", "PENDING_APPROVAL", "CONFIRMED", "CHECKED_IN"] },
      startsAt: { gt: fromNow(-LIMITS.durationMinutes * MINUTE), lt: fromNow(LIMITS.conflicts.daysAhead * DAY) },
      endsAt: { gt: now() },
      services: serviceId ? { some: { serviceId } } : undefined,
      appointment: resourceId ? { claims: { some: { resourceId } } } : undefined,
    },
    include: {
      services: { orderBy: { position: "asc" } },
      appointment: { select: { claims: true, meetingType: true } },
    },
    orderBy: [{ startsAt: "asc" }, { id: "asc" }],
    take: LIMITS.conflicts.bookingsChecked,
  });
}

/** Judges a booked visit by hours, allocations and blocks alone. */
function judgeOf(plan: VisitPlan, rules: Rules, span: Span) {
  const snapshot = buildSnapshot(plan, rules, NO_USAGE, now());
  const openTimeOf = openTimeIn(span, snapshot);
  const closingDays = rules.closingDays
    .filter(({ ownerId }) => ownerId === plan.location.id || ownerId === plan.organization.id)
    .map(({ firstDay, lastDay }) => wholeDays(Zone.of(snapshot.timeZone), firstDay, lastDay));
  const provides = (id: string) =>
    plan.services.some(({ links }) => links.some((link) => link.resourceId === id && link.role === "PROVIDER"));
  const open = snapshot.resources.map((one) => openTimeOf(one, provides(one.id) ? "PROVIDER" : "ROOM").open);
  const closed = [...closingDays, ...open.flatMap((spans) => gaps(span, spans))];
  const timetables = [snapshot.location, ...[...snapshot.services, ...snapshot.resources].map((one) => one.timetable)];
  const blocked = timetables.flatMap((timetable) => blocksIn(span, timetable));
  return (visit: Span) => {
    if (closed.some((one) => overlap(one, visit) > 0)) return "CLOSED" as const;
    return blocked.some((one) => overlap(one, visit) > 0) ? ("BLOCKED" as const) : null;
  };
}

/** Bookings with closed or blocked time still ahead. No change to a rule cancels one, so staff must see them. */
export async function listConflicts(scope: Scope, input: ConflictsInput): Promise<Conflicts> {
  await requireOwner(scope, input);
  const bookings = await upcomingBookings(scope, input);
  const { locations, services, resources, ...organization } = await db().organization.findUniqueOrThrow({
    where: { id: scope.organizationId },
    include: { locations: true, services: { include: { resources: true } }, resources: { include: placedInclude } },
  });
  const span = {
    start: now().getTime(),
    end: Math.max(now().getTime(), ...bookings.map((one) => one.endsAt.getTime())),
  };
  const ids = (rows: { id: string }[]) => rows.map((row) => row.id);
  const owners = { locationIds: ids(locations), serviceIds: ids(services), resourceIds: ids(resources) };
  const rules = await loadRules(db(), { ...tenant(scope), ...owners }, span);

  const judges = new Map<string, ReturnType<typeof judgeOf>>();
  const conflicts = bookings.flatMap((booking) => {
    const location = locations.find(({ id }) => id === booking.locationId);
    if (!location) return [];
    const serviceIds = booking.services.map((sold) => sold.serviceId);
    const resourceIds = booking.appointment.claims.map((claim) => claim.resourceId);
    const { meetingType } = booking.appointment;
    const taking = resources.filter(({ id }) => resourceIds.includes(id));
    const remote = meetingType === "PHYSICAL" ? [] : taking;
    const key = [location.id, meetingType, ...serviceIds, ...resourceIds].join();
    const plan = (): VisitPlan => ({
      organization,
      location,
      services: services
        .filter(({ id }) => serviceIds.includes(id))
        .map((one) => ({ ...one, price: null, communityIds: [], links: one.resources })),
      resources: taking,
      routing: {
        ...UNROUTED,
        meetingType,
        remoteZones: new Map(remote.map((one) => [one.id, zoneOfRemote(one, location)])),
      },
      needs: [],
      awaitsChoice: false,
      providerChosen: true,
      seats: booking.seats,
      byStaff: true,
    });
    const judge = judges.get(key) ?? judgeOf(plan(), rules, span);
    judges.set(key, judge);
    const reason = judge({ start: Math.max(span.start, booking.startsAt.getTime()), end: booking.endsAt.getTime() });
    if (!reason) return [];
    return {
      id: booking.id,
      reference: booking.reference,
      startsAt: booking.startsAt.toISOString(),
      endsAt: booking.endsAt.toISOString(),
      timeZone: location.timeZone,
      customerName: fullName(booking),
      serviceName: listOf(booking.services.map((sold) => sold.name)),
      reason,
    };
  });
  return { total: conflicts.length, bookings: conflicts.slice(0, LIMITS.conflicts.listed) };
}
