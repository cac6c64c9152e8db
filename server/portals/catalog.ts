import { LIMITS } from "@/lib/limits";
import { listPrice } from "@/lib/list-price";
import { type Money, priceOf } from "@/lib/money";
import { allows, type Competence } from "@/lib/routing";
import type { DurationChoice } from "@/lib/schemas/services";
import type { Catalog, Offer } from "@/lib/storefront";
import { DAY } from "@/lib/time/days";
import { askedOfCustomers } from "@/server/fields/definitions";
import { now } from "@/server/platform/clock";
import { stored } from "@/server/platform/columns";
import { db } from "@/server/platform/database";
import { meetingLabelsOf, type RoutedOrganization, routingInclude } from "@/server/routing/question";

function loadServices(organizationId: string) {
  return db().service.findMany({
    where: { organizationId, archivedAt: null, bookableOnline: true },
    orderBy: [{ category: { position: "asc" } }, { category: { name: "asc" } }, { id: "asc" }],
    include: {
      category: true,
      taxRate: true,
      communities: true,
      locations: true,
      resources: {
        where: { role: "PROVIDER", resource: { archivedAt: null, canBeBooked: true } },
        orderBy: [{ position: "asc" }, { resourceId: "asc" }],
        select: {
          grants: true,
          resource: {
            select: {
              id: true,
              name: true,
              kind: true,
              title: true,
              photoId: true,
              onlyAllocated: true,
              onlyExplicit: true,
              locations: true,
            },
          },
        },
      },
    },
  });
}

/** With a margin, since a last date is local, and an allocation's may run past midnight. */
const recently = () => new Date(now().getTime() - 2 * DAY);

/** The most seats that allocations give, for each service, resource and pair. */
function loadAllocatedSeats(organizationId: string) {
  return db().allocation.groupBy({
    by: ["serviceId", "resourceId"],
    where: { organizationId, bookingsPerSlot: { gt: 1 }, OR: [{ endDate: null }, { endDate: { gte: recently() } }] },
    _max: { bookingsPerSlot: true },
  });
}

type LoadedService = Awaited<ReturnType<typeof loadServices>>[number];
type AllocatedSeats = Awaited<ReturnType<typeof loadAllocatedSeats>>;

/** An allocation counts only where its service or its resource is booked by allocations. */
function maxSeatsOf(service: LoadedService, providers: LoadedService["resources"], allocated: AllocatedSeats): number {
  const inEffect = allocated.filter(({ serviceId, resourceId }) => {
    const provider = providers.find(({ resource }) => resource.id === resourceId)?.resource;
    if ((serviceId && serviceId !== service.id) || (resourceId && !provider)) return false;
    return provider?.onlyAllocated || (serviceId && service.availabilityType === "ALLOCATION");
  });
  return Math.max(service.capacity, ...inEffect.map(({ _max }) => _max.bookingsPerSlot ?? 1));
}

/** Empty for all, as in a group. */
function typesServedBy(links: LoadedService["resources"]): string[] {
  const lists = links.flatMap(
    ({ grants }) => stored<Competence[] | null>(grants)?.map((grant) => grant.customerTypeIds) ?? [[]],
  );
  return lists.some((ids) => ids.length === 0) ? [] : [...new Set(lists.flat())];
}

/** What each service group takes on of this service, for this location's customers. */
function teamsAt(locationId: string, service: LoadedService, { serviceGroups }: RoutedOrganization): Offer["teams"] {
  if (service.assignment === "NONE" || service.assignment === "COMBINED") return [];
  return serviceGroups.flatMap((group) => {
    if (!allows(group.customerLocationIds, locationId) || !allows(group.serviceIds, service.id)) return [];
    const memberIds = new Set(group.members.map(({ resourceId }) => resourceId));
    const members = service.resources.filter(({ resource }) => memberIds.has(resource.id) && !resource.onlyExplicit);
    const meetingTypes = group.meetingTypes.filter(
      (type) => type !== "PHYSICAL" || group.meetingLocationIds.includes(locationId),
    );
    return members.length > 0 && meetingTypes.length > 0
      ? { meetingTypes, triggerTypeIds: group.customerTypeIds, servedTypeIds: typesServedBy(members) }
      : [];
  });
}

function loadOrganization(id: string) {
  return db().organization.findUniqueOrThrow({
    where: { id },
    include: {
      ...routingInclude,
      locations: { where: { archivedAt: null }, orderBy: { name: "asc" } },
      addOns: { where: { active: true }, select: { serviceIds: true } },
      vouchers: {
        where: { OR: [{ endDate: null }, { endDate: { gte: recently() } }] },
        select: { serviceIds: true },
        distinct: "serviceIds",
        orderBy: { id: "desc" },
        take: LIMITS.pageSize.max,
      },
    },
  });
}

type LoadedOrganization = Awaited<ReturnType<typeof loadOrganization>>;

/** A free booking with nothing to add to it stays clear of the cart. */
function needsCart(
  service: LoadedService,
  price: Money | null,
  { addOns, vouchers, orderFields, paymentMethods }: LoadedOrganization,
): boolean {
  const { id, bookingFee, deposit, prepaid, cancellationFee, nonRefundable, taxRate, linkedServiceIds } = service;
  const isFor = ({ serviceIds }: { serviceIds: string[] }) => allows(serviceIds, id);
  if (bookingFee || linkedServiceIds.length > 0 || addOns.some(isFor)) return true;
  const hasTerms = deposit || prepaid || cancellationFee || nonRefundable || taxRate?.included === false;
  const hasChoices =
    vouchers.some(isFor) || askedOfCustomers(orderFields).length > 0 || paymentMethods.join() !== "ON_SITE";
  return Boolean(price?.amount && (hasTerms || hasChoices || service.relatedServiceIds.length > 0));
}

function offerAt(
  locationId: string,
  service: LoadedService,
  allocated: AllocatedSeats,
  organization: LoadedOrganization,
): Offer[] {
  const here = service.locations.find((link) => link.locationId === locationId);
  const providers = service.resources.filter(({ resource }) =>
    resource.locations.some((link) => link.locationId === locationId),
  );
  const teams = here ? teamsAt(locationId, service, organization) : [];
  if (!here || providers.length + teams.length === 0) return [];
  const [price, durationMinutes] = [priceOf(here) ?? priceOf(service), here.durationMinutes ?? service.durationMinutes];
  const offer = {
    serviceId: service.id,
    name: service.name,
    description: service.description,
    category: service.category?.name ?? null,
    durationMinutes,
    durationChoice: stored<DurationChoice | null>(service.durationChoice),
    price: service.durationChoice ? price : listPrice({ ...service, price, durationMinutes }, 1),
    currency: price?.amount ? price.currency : undefined,
    pricePer: service.pricePer,
    priceUnitMinutes: service.durationChoice ? service.priceUnitMinutes : null,
    needsCart: needsCart(service, price, organization),
    maxSeats: maxSeatsOf(service, providers, allocated),
    assignment: service.assignment,
    fields: askedOfCustomers(service.fields),
    cancelNoticeMinutes: service.cancelNoticeMinutes,
    hasWaitlist: service.waitlistEnabled,
    maxSeriesLength: service.maxSeriesLength,
    communityIds: service.communities.map((link) => link.communityId),
    providerIds: providers.map(({ resource }) => resource.id),
    providerTypeIds: providers.map((link) => typesServedBy([link])),
    meetingTypes: service.meetingTypes,
    teams,
  };
  return [offer];
}

export async function loadCatalog(organizationId: string): Promise<Catalog> {
  const [organization, services, allocated] = await Promise.all([
    loadOrganization(organizationId),
    loadServices(organizationId),
    loadAllocatedSeats(organizationId),
  ]);
  const providers = services.flatMap((service) => service.resources).map(({ resource }) => resource);
  return {
    organizationName: organization.name,
    organizationSlug: organization.slug,
    suspended: organization.suspendedAt !== null,
    customerFields: askedOfCustomers(organization.customerFields),
    customerTypes: organization.customerTypes.map(({ id, name, isDefault, serviceIds, maxDurationMinutes }) => ({
      id,
      name,
      isDefault,
      serviceIds,
      maxDurationMinutes,
    })),
    meetingLabels: meetingLabelsOf(organization),
    staffWord: organization.staffWord,
    branches: organization.locations.map(({ id, slug, name, address, timeZone }) => ({
      ...{ id, slug, name, address, timeZone },
      offers: services.flatMap((service) => offerAt(id, service, allocated, organization)),
    })),
    providers: [...new Map(providers.map(({ onlyAllocated, locations, ...shown }) => [shown.id, shown])).values()],
  };
}
