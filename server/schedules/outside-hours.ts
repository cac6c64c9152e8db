import { describeWindow } from "@/lib/rule-words";
import type { Cause, OutsideHoursInput, OwnerType } from "@/lib/schemas/unavailability";
import { toDay, toMinute, wallWindow, WEEKDAYS } from "@/lib/time/days";
import { formatDate } from "@/lib/time/format";
import { Zone } from "@/lib/time/zones";
import { listOf, sentenceCase } from "@/lib/words";
import type { Prisma } from "@/prisma/generated/client";
import { seenLocations } from "@/server/auth/reach";
import type { Scope } from "@/server/auth/scope";
import { gaps, wholeDays } from "@/server/availability/spans";
import { hoursIn, onDay, periodAround } from "@/server/availability/timetable";
import { db } from "@/server/platform/database";
import { loadRules, type Rules, timetableOf, weeklyAt } from "./load-rules";
import { requireOwner } from "./ownership";

type Window = OutsideHoursInput["windows"][number];

/** Someone whose hours the rule must lie within. */
interface Bound {
  ownerType: OwnerType;
  id: string;
  name: string;
  hours: Prisma.JsonValue;
}

/** Only clock times are compared, so any zone without clock changes will do, and any week. */
const WALL = Zone.of("UTC");
const A_MONDAY = toDay("2024-01-01");

const NO_RULES: Rules = {
  blocks: [],
  busyTimes: [],
  recurringBlocks: [],
  overrides: [],
  closingDays: [],
  allocations: [],
};

function isOutside({ id, hours }: Bound, locationId: string, rules: Rules, day: number, window: Window): boolean {
  return onDay(WALL, day, wallWindow(toMinute(window.start), toMinute(window.end))).some((span) => {
    const { open } = hoursIn(periodAround("UTC", span), timetableOf(rules, id, weeklyAt(locationId, hours)));
    return gaps(span, open).length > 0;
  });
}

async function boundsOf(scope: Scope, { kind, locationId, serviceId, resourceId }: OutsideHoursInput) {
  const locations = await db().location.findMany({
    where: {
      ...seenLocations(scope),
      id: locationId ?? undefined,
      archivedAt: null,
      services: serviceId ? { some: { serviceId } } : undefined,
      resources: resourceId ? { some: { resourceId } } : undefined,
    },
    include: { organization: { select: { hours: true } } },
    orderBy: { name: "asc" },
  });
  const places = locations.map(({ id, name, hours, organization }): Bound => {
    return { ownerType: "LOCATION", id, name, hours: hours ?? organization.hours };
  });
  // Hours replace their owner's own, but an allocation must lie within them.
  const [service, resource] = [
    kind === "ALLOCATION" && serviceId && (await db().service.findUnique({ where: { id: serviceId } })),
    kind === "ALLOCATION" && resourceId && (await db().resource.findUnique({ where: { id: resourceId } })),
  ];
  const owners: Bound[] = [
    ...(service ? [{ ...service, ownerType: "SERVICE" as const }] : []),
    ...(resource ? [{ ...resource, ownerType: "RESOURCE" as const }] : []),
  ];
  return { places, owners };
}

/** What keeps some of the time of a rule from being booked at any of its locations. The rule need not be saved. */
export async function outsideHours(scope: Scope, input: OutsideHoursInput): Promise<Cause[]> {
  await requireOwner(scope, input);
  const { organizationId } = scope;
  const { date, locationId, serviceId, resourceId } = input;
  const { places, owners } = await boundsOf(scope, input);
  const ids = {
    locationIds: places.map(({ id }) => id),
    serviceIds: serviceId ? [serviceId] : [],
    resourceIds: resourceId ? [resourceId] : [],
  };
  const rules = date ? await loadRules(db(), { organizationId, ...ids }, wholeDays(WALL, toDay(date))) : NO_RULES;

  const closings = (place: Bound) =>
    rules.closingDays.filter(
      ({ ownerId, firstDay, lastDay }) =>
        date && [place.id, organizationId].includes(ownerId) && firstDay <= toDay(date) && toDay(date) <= lastDay,
    );
  const open = places.filter((place) => closings(place).length === 0);
  if (date && open.length === 0 && input.windows.length > 0) {
    return [...new Set(places.flatMap(closings))].map(({ id, ownerId, name }) => ({
      text: `${formatDate(date)} is a closing day: ${name}`,
      ownerType: ownerId === organizationId ? "ORGANIZATION" : "LOCATION",
      ownerId,
      source: "HOLIDAY",
      sourceId: id,
    }));
  }
  if (locationId) return [];

  const missed = new Map<Bound, Set<string>>();
  for (const window of input.windows) {
    const day = date ? toDay(date) : A_MONDAY + WEEKDAYS.indexOf(window.day ?? "MONDAY");
    const inTheWay = open
      .filter(({ id }) => (window.locationId ?? id) === id)
      .map((place) => [place, ...owners].filter((bound) => isOutside(bound, place.id, rules, day, window)));
    if (inTheWay.some((bounds) => bounds.length === 0)) continue;
    const words = [!date && window.day && sentenceCase(window.day), describeWindow(window)].filter(Boolean).join(" ");
    for (const bound of inTheWay.flat()) missed.set(bound, (missed.get(bound) ?? new Set<string>()).add(words));
  }
  return [...missed].map(([{ ownerType, id: ownerId, name }, times]) => ({
    text: `${name}’s hours${date ? " that day" : ""} do not cover ${listOf([...times])}`,
    ownerType,
    ownerId,
    source: "HOURS",
    sourceId: null,
  }));
}
