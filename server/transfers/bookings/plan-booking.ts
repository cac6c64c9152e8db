import type { BookingStatus } from "@/lib/booking-status";
import { LIMITS } from "@/lib/limits";
import { priceOf, type Money } from "@/lib/money";
import type { FileBooking } from "@/lib/schemas/organization-file";
import { MINUTE, toDay, wallWindow, weekdayOf } from "@/lib/time/days";
import { toMillis, Zone } from "@/lib/time/zones";
import type { Location, ResourceRole } from "@/prisma/generated/client";
import type { Need, Span } from "@/server/availability/snapshot";
import type { StoredAnswers } from "@/server/fields/answers";
import { dateOf } from "@/server/platform/columns";
import { found, invalid } from "@/server/platform/errors";
import { needsOf } from "@/server/schedules/needs";
import type { CatalogService, ImportCatalog } from "./catalog";

/** A booking as a file gives it, with our ids for all but its customer. */
export type GivenBooking = Omit<FileBooking, "externalId" | "answers" | "customerId" | "contact"> & {
  externalId: string;
  answers: StoredAnswers;
  /** A table names the staff, and seldom the room that the service needs as well. */
  addsRooms?: boolean;
};

export interface Sold {
  serviceId: string;
  name: string;
  durationMinutes: number;
  price: Money | null;
}

/** With all that the file left to the catalog filled in. */
export interface PlannedBooking extends Span {
  given: GivenBooking;
  location: Location;
  services: CatalogService[];
  sold: Sold[];
  status: BookingStatus;
  seats: number;
  bufferBeforeMinutes: number;
  bufferAfterMinutes: number;
  /** One resource is taken from each. */
  candidates: string[][];
  capacity: number;
}

function soldOf({ locationId, sold = [], startsAt, endsAt }: GivenBooking, services: CatalogService[]): Sold[] {
  if (sold.length > services.length) throw invalid("sold", "Has more entries than there are services.");
  const all = services.map((service, index) => {
    const here = service.locations.find((link) => link.locationId === locationId);
    const { name = service.name, durationMinutes, price } = sold[index] ?? {};
    return {
      serviceId: service.id,
      name,
      durationMinutes: durationMinutes ?? here?.durationMinutes ?? service.durationMinutes,
      price: price === undefined ? ((here && priceOf(here)) ?? priceOf(service)) : price,
    };
  });
  const last = all.at(-1);
  if (!endsAt || !last) return all;
  const minutes = (toMillis(endsAt) - toMillis(startsAt)) / MINUTE;
  if (minutes <= 0) throw invalid("endsAt", "Must be after the start.");
  last.durationMinutes += minutes - totalMinutes(all);
  if (last.durationMinutes <= 0) throw invalid("endsAt", "Leaves no time for the last service.");
  return all;
}

export const totalMinutes = (sold: Sold[]): number => sold.reduce((sum, one) => sum + one.durationMinutes, 0);

/** Those who are named are taken as a fact, even if they no longer offer the service. */
function candidatesOf(catalog: ImportCatalog, given: GivenBooking, services: CatalogService[]): string[][] {
  const { resourceIds: named = [], furtherResourceIds = [], addsRooms, locationId } = given;
  const fixed = [...new Set([...named, ...furtherResourceIds])].map((id) => [id]);
  if (named.length > 0 && !addsRooms) return fixed;

  const isHere = (id: string) => {
    const one = catalog.resources.get(id);
    return (
      one?.canBeBooked &&
      !one.archivedAt &&
      !one.onlyExplicit &&
      one.locations.some((link) => link.locationId === locationId)
    );
  };
  const linked = ({ resources }: CatalogService, role: ResourceRole) =>
    resources.filter((link) => link.role === role).map((link) => link.resourceId);
  const offers = services.map((service) => ({
    isCombined: service.assignment === "COMBINED",
    providerIds: linked(service, "PROVIDER").filter(isHere),
  }));
  const roomPools = services.map((service) => linked(service, "ROOM").filter(isHere));
  const { needs } = needsOf(offers, roomPools, catalog.resources, { namedIds: [], requireAll: true });
  const pools = (role: Need["role"]) => needs.filter((need) => need.role === role).map((need) => need.candidateIds);

  const rooms = pools("ROOM").filter((pool) => pool.length > 0 && !pool.some((id) => named.includes(id)));
  const hasProvider = named.some((id) => !pools("ROOM").flat().includes(id));
  const providers = hasProvider ? [] : pools("PROVIDER");
  if (providers.some((pool) => pool.length === 0))
    throw invalid("resourceIds", "Nobody offers it at this location. Say who it is with.");
  return [...providers, ...fixed, ...rooms];
}

/** The most seats that the service, or an allocation at that time, gives. */
function capacityOf(
  catalog: ImportCatalog,
  { location, services, candidates, start }: Omit<PlannedBooking, "capacity">,
): number {
  const [service] = services;
  if (!service || services.length > 1) return 1;
  const zone = Zone.of(location.timeZone);
  const day = zone.day(start);
  const seats = catalog.allocations.flatMap((one) => {
    const isOwn =
      (one.serviceId ?? service.id) === service.id && (!one.resourceId || candidates.flat().includes(one.resourceId));
    const isRunning = toDay(dateOf(one.startDate)) <= day && (!one.endDate || day <= toDay(dateOf(one.endDate)));
    if (!isOwn || !isRunning || (one.weekdays.length > 0 && !one.weekdays.includes(weekdayOf(day)))) return [];
    const window = wallWindow(one.startMinute, one.endMinute);
    const isWithin = zone.instant(day, window.start) <= start && start < zone.instant(day, window.end);
    return isWithin ? (one.bookingsPerSlot ?? []) : [];
  });
  return seats.length > 0 ? Math.max(...seats) : service.capacity;
}

/** Hours, notice and limits are not looked at: the booking has been made already. */
export function planBooking(catalog: ImportCatalog, given: GivenBooking): PlannedBooking {
  const location = found(catalog.locations.get(given.locationId), "LOCATION_NOT_FOUND", "locationId");
  const services = given.serviceIds.map((id) => found(catalog.services.get(id), "SERVICE_NOT_FOUND", "serviceIds"));
  const sold = soldOf(given, services);
  if (totalMinutes(sold) > LIMITS.durationMinutes)
    throw invalid("endsAt", `A booking can take at most ${LIMITS.durationMinutes} minutes.`);
  if (new Set(sold.flatMap(({ price }) => price?.currency ?? [])).size > 1)
    throw invalid("sold", "Has prices in several currencies.");
  const start = toMillis(given.startsAt);
  const planned = {
    ...{ given, location, services, sold, start, end: start + totalMinutes(sold) * MINUTE },
    status: given.status ?? "CONFIRMED",
    seats: given.seats ?? 1,
    bufferBeforeMinutes: given.bufferBeforeMinutes ?? services.at(0)?.bufferBeforeMinutes ?? 0,
    bufferAfterMinutes: given.bufferAfterMinutes ?? services.at(-1)?.bufferAfterMinutes ?? 0,
    candidates: candidatesOf(catalog, given, services),
  };
  return { ...planned, capacity: given.capacity ?? capacityOf(catalog, planned) };
}

/** With its buffers. */
export function claimedSpan(
  one: Pick<PlannedBooking, keyof Span | "bufferBeforeMinutes" | "bufferAfterMinutes">,
): Span {
  return { start: one.start - one.bufferBeforeMinutes * MINUTE, end: one.end + one.bufferAfterMinutes * MINUTE };
}
