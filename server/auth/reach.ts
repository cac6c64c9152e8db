import { covers } from "@/lib/roles";
import type { Prisma } from "@/prisma/generated/client";
import { AppError } from "@/server/platform/errors";
import { portalOf } from "./actor";
import { tenant, type Scope } from "./scope";

/** `tenant`, narrowed to a member's reach. It uses only `AND`, so that it can be spread into any filter without one. */
export interface Seen<Where> {
  organizationId: string;
  AND: Where[];
}

function seen<Where>(
  scope: Scope,
  atLocations: (ids: { in: string[] }) => Where,
  ofResource?: (id: string) => Where,
): Seen<Where> {
  const { locationIds, resourceId } = scope.reach;
  if (resourceId && ofResource) return { ...tenant(scope), AND: [ofResource(resourceId)] };
  return { ...tenant(scope), AND: locationIds ? [atLocations({ in: locationIds })] : [] };
}

const placed = (locationId: { in: string[] }) => ({ locations: { some: { locationId } } });

/** A visitor sees what their portal lists, or all where it lists none. */
function listedOnPortal(scope: Scope, list: "locationIds" | "serviceIds"): Seen<{ id: { in: string[] } }> | undefined {
  const ids = portalOf(scope.actor)?.[list];
  return ids?.length ? { ...tenant(scope), AND: [{ id: { in: ids } }] } : undefined;
}

export function seenLocations(scope: Scope): Seen<Prisma.LocationWhereInput> {
  return listedOnPortal(scope, "locationIds") ?? seen(scope, (id) => ({ id }));
}

export function seenResources(scope: Scope): Seen<Prisma.ResourceWhereInput> {
  return seen<Prisma.ResourceWhereInput>(scope, placed, (id) => ({ id }));
}

export function seenServices(scope: Scope): Seen<Prisma.ServiceWhereInput> {
  return (
    listedOnPortal(scope, "serviceIds") ??
    seen<Prisma.ServiceWhereInput>(scope, placed, (resourceId) => ({ resources: { some: { resourceId } } }))
  );
}

export function seenBookings(scope: Scope): Seen<Prisma.BookingWhereInput> {
  return seen<Prisma.BookingWhereInput>(
    scope,
    (locationId) => ({ locationId }),
    (resourceId) => ({ appointment: { claims: { some: { resourceId } } } }),
  );
}

/** An order shows all of its bookings, so each must be within reach. */
export function seenOrders(scope: Scope): Seen<Prisma.OrderWhereInput> {
  return seen(scope, () => ({ items: { every: { booking: seenBookings(scope) } } }));
}

export function seenWaitlistEntries(scope: Scope): Seen<Prisma.WaitlistEntryWhereInput> {
  return seen(scope, (locationId) => ({ locationId }));
}

/** One who has never booked belongs to no location yet, and so to each. What is left of an erased one is never seen. */
export function seenCustomers(scope: Scope): Seen<Prisma.CustomerWhereInput> {
  const booked = { bookings: { some: seenBookings(scope) } };
  const { AND } = seen<Prisma.CustomerWhereInput>(
    scope,
    () => ({ OR: [booked, { bookings: { none: {} } }] }),
    () => booked,
  );
  return { ...tenant(scope), AND: [{ erasedAt: null }, ...AND] };
}

export function seenMessages(scope: Scope): Seen<Prisma.MessageWhereInput> {
  return seen(scope, () => ({ booking: seenBookings(scope) }));
}

export function isLimited({ reach }: Scope): boolean {
  return reach.locationIds !== null;
}

export function outOfReach({ reach }: Scope): AppError {
  const message = reach.resourceId
    ? "You can change only your own record, schedule and bookings."
    : "Other locations depend on this, so only someone with access to them can change it.";
  return new AppError("FORBIDDEN", { message });
}

/** For what all locations share, such as categories. */
export function requireAllLocations(scope: Scope): void {
  if (isLimited(scope)) throw outOfReach(scope);
}

/** For changing a location, resource or service that the member can see. */
export function requireCovered(scope: Scope, record: Parameters<typeof covers>[1]): void {
  if (!covers(scope.reach, record)) throw outOfReach(scope);
}

/** A member who is tied to one resource adds nothing to the catalog, and takes nothing from it. */
export function refuseResourceMember(scope: Scope): void {
  if (scope.reach.resourceId) throw outOfReach(scope);
}
