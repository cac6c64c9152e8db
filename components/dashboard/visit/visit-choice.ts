import { parseAsArrayOf, parseAsBoolean, parseAsInteger, parseAsString, type inferParserType } from "nuqs";
import type { VisitInput } from "@/lib/schemas/availability";
import type { Directory } from "@/server/catalog/directory";
import { among, useDashboard } from "../context";

/** What staff have picked, in a shape that can live in an address. */
export const VISIT_PARAMS = {
  services: parseAsArrayOf(parseAsString).withDefault([]),
  location: parseAsString,
  with: parseAsArrayOf(parseAsString).withDefault([]),
  all: parseAsBoolean.withDefault(false),
  minutes: parseAsInteger,
  seats: parseAsInteger,
};

export type VisitChoice = inferParserType<typeof VISIT_PARAMS>;

export const NO_CHOICE: VisitChoice = {
  services: [],
  location: null,
  with: [],
  all: false,
  minutes: null,
  seats: null,
};

export interface Visit {
  input: VisitInput & { resourceIds: string[] };
  timeZone: string;
  /** What there is to choose among, given the rest. */
  offered: Directory["services"];
  additions: Directory["services"];
  locations: Directory["locations"];
  resources: Directory["resources"];
}

/** Fills in what has not been picked, and drops what does not go with the first service. Null without any service. */
export function useVisit(choice: VisitChoice): Visit | null {
  const dashboard = useDashboard();
  const offered = dashboard.services.filter(({ locationIds }) => among(dashboard.locations, locationIds).length > 0);
  const first = offered.find(({ id }) => id === choice.services[0]) ?? offered[0];
  const locations = among(dashboard.locations, first?.locationIds);
  const location = locations.find(({ id }) => id === choice.location) ?? locations[0];
  if (!first || !location) return null;

  const isHere = ({ locationIds }: { locationIds: string[] }) => locationIds.includes(location.id);
  const additions = offered.filter((service) => service !== first && isHere(service));
  const services = [first, ...choice.services.slice(1).flatMap((id) => among(additions, [id]))];
  const resources = dashboard.resources.filter(
    (one) =>
      isHere(one) &&
      (services.every(({ resourceIds }) => resourceIds.includes(one.id)) || first.roomIds.includes(one.id)),
  );
  const input = {
    locationId: location.id,
    serviceIds: services.map(({ id }) => id),
    resourceIds: among(resources, choice.with).map(({ id }) => id),
    requireAll: choice.all,
    durationMinutes: (services.length === 1 && choice.minutes) || undefined,
    seats: choice.seats || undefined,
  };
  return { input, timeZone: location.timeZone, offered, additions, locations, resources };
}
