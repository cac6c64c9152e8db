import { type Reason, REASON_MESSAGES } from "@/lib/reasons";
import type { Hours } from "@/lib/schemas/hours";
import type { Cause, ExplainInput, Explanation, OwnerType } from "@/lib/schemas/unavailability";
import { MINUTE } from "@/lib/time/days";
import { formatDuration, formatSpan } from "@/lib/time/format";
import { toMillis } from "@/lib/time/zones";
import { countOf } from "@/lib/words";
import type { Resource } from "@/prisma/generated/client";
import type { Scope } from "@/server/auth/scope";
import { checkStart, reasonsByResource } from "@/server/availability/engine";
import type { Snapshot } from "@/server/availability/snapshot";
import { overlap } from "@/server/availability/spans";
import { combineServices } from "@/server/availability/visit";
import { stored } from "@/server/platform/columns";
import { db } from "@/server/platform/database";
import { passedOver, routeWords } from "./explain-routing";
import { visibilityOf } from "./explain-visibility";
import { requireCustomer } from "./find-slots";
import { hideUnseen } from "./hide-unseen";
import { loadSnapshot } from "./load-snapshot";
import { type PlannedService, planVisit, type VisitPlan } from "./plan-visit";
import { hoursFor } from "./staffing";
import { OUTSIDE_ALLOCATIONS, unavailableTime, type Interval } from "./unavailable-time";

function setting(ownerType: OwnerType, ownerId: string, text: string): Cause {
  return { text, ownerType, ownerId, source: null, sourceId: null };
}

function causeOf(plan: VisitPlan, { start, end, source, sourceId, ownerType, ownerId, label }: Interval): Cause {
  const { organization, location, services, resources } = plan;
  const name = [organization, location, ...services, ...resources].find((owner) => owner.id === ownerId)?.name;
  const when = formatSpan({ startsAt: start, endsAt: end }, location.timeZone, { width: "short", year: false });
  const byType = stored<Hours>(resources.find(({ id }) => id === ownerId)?.hours ?? null)?.some(
    ({ meetingTypes }) => meetingTypes?.length,
  );
  const texts: Partial<Record<Interval["source"], string>> = {
    HOURS: `${label} for ${name}${byType ? ", for this meeting type" : ""}`,
    HOLIDAY: `${name} is closed: ${label}`,
    BOOKING: `Busy with ${label}, ${when}`,
  };
  const blocked = `${ownerType === "RESOURCE" ? "" : `${name}: `}${label}, ${when}`;
  return { text: texts[source] ?? blocked, ownerType, ownerId, source, sourceId };
}

/** Asks the engine about one service with a resource that is always free, so what is left is the service's own doing. */
function serviceCauses(
  { organization }: VisitPlan,
  service: PlannedService,
  snapshot: Snapshot,
  start: number,
): Cause[] {
  const always = { weekly: null, overrides: [], blocks: [], recurringBlocks: [] };
  const rules = snapshot.services.find(({ id }) => id === service.id);
  const anyone = snapshot.resources[0];
  if (!rules || !anyone) return [];
  const { reason } = checkStart(
    {
      ...snapshot,
      location: always,
      closingDays: [],
      maxDurationMinutes: null,
      appointments: [],
      seats: 1,
      services: [{ ...rules, timetable: always, onlyAllocated: false, slotIntervalMinutes: 1 }],
      resources: [
        {
          ...anyone,
          timetable: always,
          serviceHours: [],
          onlyAllocated: false,
          maxMinutesPerDay: null,
          claims: [],
          customerQuotas: [],
        },
      ],
      needs: [{ role: "PROVIDER", candidateIds: [anyone.id] }],
    },
    start,
  );
  const from = (own: number | null, text: string) =>
    own === null ? setting("ORGANIZATION", organization.id, text) : setting("SERVICE", service.id, text);
  const causes: Partial<Record<Reason, Cause>> = {
    TOO_SOON: from(
      service.minNoticeMinutes,
      `${service.name} needs ${formatDuration(rules.minNoticeMinutes)} of notice`,
    ),
    TOO_FAR_AHEAD: from(
      service.maxAdvanceDays,
      `${service.name} can be booked ${countOf(rules.maxAdvanceDays ?? 0, "day")} ahead at most`,
    ),
    CUSTOMER_LIMIT: setting("SERVICE", service.id, `The customer has reached the limit for ${service.name}`),
    DAILY_LIMIT: setting("SERVICE", service.id, `${service.name} has reached its daily limit`),
  };
  const cause = reason && causes[reason];
  return cause ? [cause] : [];
}

/** For a resource that no interval accounts for. */
function resourceCause(plan: VisitPlan, resource: Resource, reason: Reason, snapshot: Snapshot): Cause {
  const serviceId = plan.services[0]?.id ?? "";
  const groupMinutes = resource.maxMinutesPerDay ? undefined : plan.routing.groupMinutes.get(resource.id);
  const dailyMinutes = resource.maxMinutesPerDay ?? groupMinutes ?? plan.organization.maxMinutesPerDay ?? 0;
  switch (reason) {
    case "OFF_GRID": {
      const step = formatDuration(combineServices(snapshot.services).step / MINUTE);
      return setting(
        "SERVICE",
        serviceId,
        `Bookings start every ${step} from when the hours begin, and not at this time`,
      );
    }
    case "CUSTOMER_LIMIT":
      return setting("RESOURCE", resource.id, `The customer has reached the limit for ${resource.name}`);
    case "DAILY_LIMIT": {
      const text = `Would be booked for more than ${formatDuration(dailyMinutes)} that day${groupMinutes ? ", the limit of a service group" : ""}`;
      return (resource.maxMinutesPerDay ?? groupMinutes)
        ? setting("RESOURCE", resource.id, text)
        : setting("ORGANIZATION", plan.organization.id, text);
    }
    case "BOOKED_OUT":
      return setting("SERVICE", serviceId, `There are fewer than ${countOf(plan.seats, "seat")}`);
    default:
      return setting("SERVICE", serviceId, `Outside the service's hours or allocations for ${resource.name}`);
  }
}

function missingResources({ needs, services, location }: VisitPlan): Cause[] {
  const what = {
    PROVIDER: services.length > 1 ? "Nobody offers all of these" : "Nobody offers it",
    FURTHER: "None of the further staff is",
    ROOM: "No room that fits is",
  };
  return needs
    .filter((need) => need.candidateIds.length === 0 && !need.optional)
    .map((need) => setting("SERVICE", services[0]?.id ?? "", `${what[need.role]} at ${location.name}`));
}

/** Whether it would be open but for allocations. */
function isOffTimetable(snapshot: Snapshot, start: number): boolean {
  const services = snapshot.services.map((service) => ({ ...service, onlyAllocated: false }));
  const resources = snapshot.resources.map((resource) => ({ ...resource, onlyAllocated: false }));
  return checkStart({ ...snapshot, services, resources }, start).reason !== "CLOSED";
}

/** The engine calls a time closed whoever has closed it. */
function closedSummary(causes: Cause[]): string {
  const closedBy = (ownerType: OwnerType) =>
    causes.some((cause) => cause.source === "HOURS" && cause.ownerType === ownerType);
  if (causes.some(({ source }) => source === "HOLIDAY")) return "That day is a closing day.";
  if (closedBy("LOCATION")) return REASON_MESSAGES.CLOSED;
  return closedBy("SERVICE") ? "The service is not offered at that time." : "Nobody can provide it at that time.";
}

/** The engine's verdict on a start as a customer would get it, with the rules, blocks and bookings behind it. */
export async function explainStart(scope: Scope, input: ExplainInput): Promise<Explanation> {
  await requireCustomer(scope, input.customerId);
  const staffPlan = await planVisit(db(), scope, { ...input, requireAll: input.requireAll ?? false, byStaff: true });
  const plan = { ...staffPlan, byStaff: false };
  const start = toMillis(input.startsAt);
  const snapshot = await loadSnapshot(db(), plan, { start, end: start + 1 }, { customerId: input.customerId });
  const slot = checkStart(snapshot, start);
  const { bufferBefore, bufferAfter } = combineServices(snapshot.services);

  const offTimetable = slot.reason === "CLOSED" && isOffTimetable(snapshot, start);
  const visibility = await visibilityOf(plan, input);

  const { location } = plan;
  const resources = plan.resources.map((resource) => ({
    ...resource,
    hours: hoursFor(plan.routing, resource),
    locationIds: [location.id],
  }));
  const claimed = { start: start - bufferBefore, end: slot.end + bufferAfter };
  const intervals = await unavailableTime({ ...plan, locations: [location], resources }, claimed);
  const inTheWay = (await hideUnseen(scope, intervals))
    .filter((interval) => interval.source === "BOOKING" || overlap(interval, slot) > 0)
    .map((interval) =>
      offTimetable && interval.label === OUTSIDE_ALLOCATIONS
        ? { ...interval, label: "Not on the timetable" }
        : interval,
    )
    .map((interval) => causeOf(plan, interval));
  const shared = inTheWay.filter((cause) => cause.ownerType !== "RESOURCE");
  const closedForAll = shared.some((cause) => cause.source === "HOURS");
  const reasons = reasonsByResource(snapshot, start);
  const routeOf = ({ id }: Resource) =>
    plan.needs.some(({ role, candidateIds }) => role === "PROVIDER" && candidateIds.includes(id))
      ? plan.routing.routes.get(id)
      : undefined;
  const rankOf = (resource: Resource) => routeOf(resource)?.rank ?? Number.MAX_SAFE_INTEGER;
  const closed = offTimetable ? "That time is not on the timetable." : closedSummary(shared);
  const ofTime = slot.reason && (slot.reason === "CLOSED" ? closed : REASON_MESSAGES[slot.reason]);
  const summary =
    visibility.causes.length > 0
      ? `The service is hidden from ${input.customerId ? "this customer" : "customers"}.`
      : ofTime;

  return {
    available: summary === null,
    reason: slot.reason,
    summary,
    isOffTimetable: offTimetable,
    hasPortal: visibility.hasPortal,
    startsAt: new Date(start).toISOString(),
    endsAt: new Date(slot.end).toISOString(),
    meetingType: plan.question.meetingType,
    customerTypeId: plan.question.customerType?.id ?? null,
    passedOver: await passedOver(scope, plan),
    seatsLeft: slot.seatsLeft,
    causes: [
      ...visibility.causes,
      ...(slot.reason ? plan.services.flatMap((service) => serviceCauses(plan, service, snapshot, start)) : []),
      ...shared,
      ...missingResources(plan),
    ],
    resources: plan.resources
      .toSorted((a, b) => rankOf(a) - rankOf(b))
      .map((resource) => {
        const { id, name } = resource;
        const route = routeOf(resource);
        const reason = slot.resourceIds.includes(id) ? null : (reasons.get(id) ?? null);
        const own = reason ? inTheWay.filter((cause) => cause.ownerId === id) : [];
        const accountedFor = (own.length > 0 && reason !== "OFF_GRID") || (reason === "CLOSED" && closedForAll);
        return {
          id,
          name,
          route: route ? routeWords(route) : null,
          reason,
          causes: reason && !accountedFor ? [resourceCause(plan, resource, reason, snapshot), ...own] : own,
        };
      }),
  };
}
