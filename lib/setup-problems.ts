import { isSameQuestion } from "./custom-fields";
import { hasAll, type MeetingType } from "./routing";
import type { CustomField } from "./schemas/custom-fields";
import type { Location } from "./schemas/locations";
import type { Resource } from "./schemas/resources";
import { listOf, namesOf } from "./words";

interface Named {
  id: string;
  name: string;
}

type SetupResource = Pick<
  Resource,
  "id" | "name" | "kind" | "locationIds" | "canBeBooked" | "onlyExplicit" | "size" | "features"
>;

export interface SetupService extends Named {
  locationIds: string[];
  /** Also those who provide it through a competence group. */
  resourceIds: string[];
  roomIds: string[];
  roomFeatures: string[];
  capacity: number;
  bookableOnline: boolean;
  meetingTypes: MeetingType[];
  fields: CustomField[];
  /** Of its prices. */
  currencies: string[];
}

interface ServiceAt {
  serviceId: string;
  locationId: string;
}

export interface SetupPortal extends Named {
  fields: CustomField[];
  /** Those that it lists; empty for all. */
  serviceIds: string[];
  /** What a visitor is shown. Null where that depends on who signs in. */
  offers: ServiceAt[] | null;
}

/** The catalog in use: nothing in it is archived. */
export interface Setup {
  currency: string;
  locations: Pick<Location, "id" | "name" | "roomPolicy">[];
  resources: SetupResource[];
  services: SetupService[];
  portals: SetupPortal[];
  /** Where a service group steps in for a location's own staff. */
  servedByGroups: ServiceAt[];
}

export type Remedy =
  | { kind: "open"; label: string; page: string }
  | { kind: "add-to-service"; resourceId: string }
  | { kind: "new-field-key"; serviceId: string; key: string };

export interface SetupProblem {
  /** The same for as long as the problem lasts. */
  key: string;
  /** The records on whose pages it is shown. Null for all. */
  aboutIds: string[] | null;
  message: string;
  remedy: Remedy;
}

const open = (kind: "services" | "resources" | "portals", { id, name }: Named): Remedy => ({
  kind: "open",
  label: `Edit ${name}`,
  page: `${kind}/${id}`,
});

const locationsOf = ({ locations }: Setup, { locationIds }: { locationIds: string[] }) =>
  locations.filter(({ id }) => locationIds.includes(id));

/** What keeps the service from being booked at the location, whatever the hours. */
function lackAt(setup: Setup, service: SetupService, location: Setup["locations"][number]): "STAFF" | "ROOM" | null {
  const bookable = setup.resources.filter(({ canBeBooked }) => canBeBooked);
  const here = bookable.filter(({ locationIds }) => locationIds.includes(location.id));
  const provides = ({ id }: Named) => service.resourceIds.includes(id);
  const hasGroup = setup.servedByGroups.some((one) => one.serviceId === service.id && one.locationId === location.id);
  const providers = (hasGroup ? bookable : here).filter(provides);
  if (providers.length === 0) return "STAFF";

  const hasOwnRooms = service.roomIds.length > 0;
  const usesAnyRoom = location.roomPolicy === "REQUIRED" && providers.every(({ kind }) => kind !== "ROOM");
  if (!service.meetingTypes.includes("PHYSICAL") || !(hasOwnRooms || usesAnyRoom)) return null;
  // A room holds a full class and its teacher.
  const fits = ({ kind, size, features }: SetupResource) =>
    kind !== "ROOM" || ((size ?? Infinity) > service.capacity && hasAll(features, service.roomFeatures));
  const rooms = here.filter(({ id, kind }) => (hasOwnRooms ? service.roomIds.includes(id) : kind === "ROOM"));
  return rooms.some((room) => !room.onlyExplicit && fits(room)) ? null : "ROOM";
}

function unbookable(setup: Setup, service: SetupService): SetupProblem[] {
  const { id, name, resourceIds, roomIds } = service;
  const [locations, remedy] = [locationsOf(setup, service), open("services", service)];
  if (locations.length === 0) {
    const message = `${name} cannot be booked: it is at no location that is in use.`;
    return [{ key: `no location ${id}`, aboutIds: [id, ...service.locationIds], message, remedy }];
  }
  return locations.flatMap((location) => {
    const lack = lackAt(setup, service, location);
    if (!lack) return [];
    const message =
      lack === "STAFF"
        ? `${name} cannot be booked at ${location.name}: nobody there provides it.`
        : `${name} cannot be booked in person at ${location.name}: no room there suits it.`;
    const anyRooms =
      roomIds.length > 0 ? roomIds : setup.resources.flatMap((one) => (one.kind === "ROOM" ? one.id : []));
    const aboutIds = [id, location.id, ...(lack === "STAFF" ? resourceIds : anyRooms)];
    return { key: `${lack} ${id} ${location.id}`, aboutIds, message, remedy };
  });
}

function onNoPortal({ portals }: Setup, { id, name, bookableOnline }: SetupService): SetupProblem[] {
  const isListed = portals.some(({ serviceIds }) => serviceIds.length === 0 || serviceIds.includes(id));
  if (!bookableOnline || isListed || portals.length === 0) return [];
  const message = `Customers cannot book ${name}: no portal lists it.`;
  const remedy: Remedy = { kind: "open", label: "See the portals", page: "portals" };
  return [{ key: `no portal ${id}`, aboutIds: [id], message, remedy }];
}

/** Locations may each have a currency of their own, so only services that share one are compared. */
function inOtherCurrency({ currency, services }: Setup, service: SetupService): SetupProblem[] {
  const { id, name, currencies, locationIds } = service;
  if (currencies.length === 0 || currencies.includes(currency)) return [];
  const differing = services.filter(
    (other) =>
      other.currencies.length > 0 &&
      !other.currencies.some((one) => currencies.includes(one)) &&
      other.locationIds.some((one) => locationIds.includes(one)),
  );
  const [example] = differing;
  if (!example) return [];
  const message =
    `${name} is priced in ${listOf(currencies)}, and cannot be booked together with services in ` +
    `${listOf(example.currencies)}. Clear its price and type it again to have it in ${currency}.`;
  const aboutIds = [id, ...differing.map((one) => one.id)];
  return [{ key: `currency ${id}`, aboutIds, message, remedy: open("services", service) }];
}

function unused(setup: Setup, resource: SetupResource): SetupProblem[] {
  const { id, name, kind, canBeBooked } = resource;
  const locations = locationsOf(setup, resource);
  if (!canBeBooked) return [];
  if (locations.length === 0) {
    const message = `${name} cannot be booked: none of their locations is in use.`;
    return [{ key: `no location ${id}`, aboutIds: [id], message, remedy: open("resources", resource) }];
  }
  const services = setup.services.filter(({ resourceIds, roomIds }) => [...resourceIds, ...roomIds].includes(id));
  if (kind === "ROOM" && locations.some(({ roomPolicy }) => roomPolicy !== "NONE")) return [];
  const isOffered = (service: SetupService) =>
    locations.some((location) => service.locationIds.includes(location.id)) ||
    setup.servedByGroups.some(({ serviceId }) => serviceId === service.id);
  if (services.some(isOffered)) return [];
  const message =
    services.length === 0
      ? `${name} is in no service, and so cannot be booked.`
      : `${name} cannot be booked: none of their services is offered at ${namesOf(locations)}.`;
  return [{ key: `unused ${id}`, aboutIds: [id], message, remedy: { kind: "add-to-service", resourceId: id } }];
}

function emptyPortal(setup: Setup, portal: SetupPortal): SetupProblem[] {
  const canBeBooked = ({ serviceId, locationId }: ServiceAt) => {
    const service = setup.services.find(({ id }) => id === serviceId);
    const location = setup.locations.find(({ id }) => id === locationId);
    const lack = service && location ? lackAt(setup, service, location) : "STAFF";
    return !lack || (lack === "ROOM" && service?.meetingTypes.some((type) => type !== "PHYSICAL"));
  };
  if (!portal.offers || portal.offers.some(canBeBooked)) return [];
  const aboutIds = portal.serviceIds.length > 0 ? [portal.id, ...portal.serviceIds] : null;
  const message = `The portal “${portal.name}” has nothing that customers can book.`;
  return [{ key: `empty ${portal.id}`, aboutIds, message, remedy: open("portals", portal) }];
}

/** A key is asked once in a booking: as its portal words it, or else the first of its services. */
function unaskedQuestions({ portals, services }: Setup, service: SetupService, place: number): SetupProblem[] {
  const canShareVisit = (other: SetupService) => other.resourceIds.some((id) => service.resourceIds.includes(id));
  const askedFirst = [
    ...portals.filter(({ serviceIds }) => serviceIds.length === 0 || serviceIds.includes(service.id)),
    ...services.slice(0, service.fields.length > 0 ? place : 0).filter(canShareVisit),
  ];
  return service.fields.flatMap((field) => {
    const isRival = (other: CustomField) => other.key === field.key && !isSameQuestion(other, field);
    const owners = askedFirst.filter(({ fields }) => fields.some(isRival));
    const [owner] = owners;
    if (!owner) return [];
    return {
      key: `field ${service.id} ${field.key}`,
      aboutIds: [service.id, ...owners.map(({ id }) => id)],
      message:
        `“${field.label}” in ${service.name} and “${owner.fields.find(isRival)?.label}” in ${owner.name} ` +
        "have the same key, so customers are asked only one of them.",
      remedy: { kind: "new-field-key", serviceId: service.id, key: field.key },
    };
  });
}

/** What in the catalog and the portals keeps customers from booking. Hours are not looked at. */
export function setupProblems(setup: Setup): SetupProblem[] {
  return [
    ...setup.portals.flatMap((portal) => emptyPortal(setup, portal)),
    ...setup.services.flatMap((service, place) => [
      ...unbookable(setup, service),
      ...onNoPortal(setup, service),
      ...inOtherCurrency(setup, service),
      ...unaskedQuestions(setup, service, place),
    ]),
    ...setup.resources.flatMap((resource) => unused(setup, resource)),
  ];
}

export function withArchived(setup: Setup, archivedId: string): Setup {
  const others = <Item extends Named>(items: Item[]) => items.filter(({ id }) => id !== archivedId);
  const { locations, resources, services } = setup;
  return { ...setup, locations: others(locations), resources: others(resources), services: others(services) };
}

/** The problems that archiving a location, resource or service would bring. */
export function problemsWithout(setup: Setup, archivedId: string): SetupProblem[] {
  const known = new Set(setupProblems(setup).map(({ key }) => key));
  return setupProblems(withArchived(setup, archivedId)).filter(({ key }) => !known.has(key));
}
