import { parseAsArrayOf, parseAsBoolean, parseAsInteger, parseAsString, type inferParserType } from "nuqs";
import { commonMeetingTypes, type MeetingType, type Pool, POOLS } from "@/lib/routing";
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
  meeting: parseAsString,
  type: parseAsString,
  search: parseAsString,
  further: parseAsArrayOf(parseAsString).withDefault([]),
  room: parseAsBoolean.withDefault(false),
};

export type VisitChoice = inferParserType<typeof VISIT_PARAMS>;

export const NO_CHOICE: VisitChoice = {
  services: [],
  location: null,
  with: [],
  all: false,
  minutes: null,
  seats: null,
  meeting: null,
  type: null,
  search: null,
  further: [],
  room: false,
};

const SEARCHES = new Map<string | null, Pool[]>([
  ["branch", ["EXPLICIT", "LOCAL"]],
  ["groups", ["EXPLICIT", "SERVICE_GROUP"]],
  ["all", [...POOLS]],
]);

export interface Visit {
  input: VisitInput & { resourceIds: string[]; meetingType: MeetingType };
  timeZone: string;
  /** What there is to choose among, given the rest. */
  offered: Directory["services"];
  additions: Directory["services"];
  locations: Directory["locations"];
  resources: Directory["resources"];
  meetingTypes: MeetingType[];
  /** Those who could take part as further staff. */
  colleagues: Directory["resources"];
  hasRooms: boolean;
}

export interface VisitProps {
  visit: Visit;
  choice: VisitChoice;
  onChange: (changes: Partial<VisitChoice>) => void;
}

/** Those who can be named for it: at the location or, for a remote meeting, anywhere. */
export function canAttend(
  one: Directory["resources"][number],
  { locationId, meetingType }: { locationId: string; meetingType: MeetingType },
): boolean {
  return (
    one.canBeBooked && (one.locationIds.includes(locationId) || (meetingType !== "PHYSICAL" && one.kind === "STAFF"))
  );
}

/** Fills in what has not been picked, and drops what does not go with the first service. Null without any service. */
export function useVisit(choice: VisitChoice): Visit | null {
  const dashboard = useDashboard();
  const offered = dashboard.services.filter(({ locationIds }) => among(dashboard.locations, locationIds).length > 0);
  const first =
    offered.find(({ id }) => id === choice.services[0]) ??
    offered.find(({ locationIds }) => locationIds.some((id) => id === choice.location)) ??
    offered[0];
  const locations = among(dashboard.locations, first?.locationIds);
  const location = locations.find(({ id }) => id === choice.location) ?? locations[0];
  if (!first || !location) return null;

  const isHere = ({ locationIds }: { locationIds: string[] }) => locationIds.includes(location.id);
  const additions = offered.filter(
    (service) =>
      service !== first && isHere(service) && service.meetingTypes.some((type) => first.meetingTypes.includes(type)),
  );
  const services = [first, ...choice.services.slice(1).flatMap((id) => among(additions, [id]))];
  const meetingTypes = commonMeetingTypes(dashboard.organization.meetingTypes, services);
  const meetingType = meetingTypes.find((type) => type === choice.meeting) ?? meetingTypes[0] ?? "PHYSICAL";
  const present = dashboard.resources.filter((one) => canAttend(one, { locationId: location.id, meetingType }));
  const rooms = present.filter(({ id, kind }) =>
    first.roomIds.length > 0 ? first.roomIds.includes(id) : kind === "ROOM",
  );
  const usesRooms =
    choice.room || (meetingType === "PHYSICAL" && (first.roomIds.length > 0 || location.roomPolicy !== "NONE"));
  const resources = present.filter(
    (one) => services.every(({ resourceIds }) => resourceIds.includes(one.id)) || (usesRooms && rooms.includes(one)),
  );
  const colleagues = present.filter(
    ({ id, kind }) => kind === "STAFF" && !choice.with.includes(id) && id !== dashboard.access.resourceId,
  );
  const input = {
    locationId: location.id,
    serviceIds: services.map(({ id }) => id),
    resourceIds: among(resources, choice.with).map(({ id }) => id),
    requireAll: choice.all,
    durationMinutes: (services.length === 1 && choice.minutes) || undefined,
    seats: choice.seats || undefined,
    meetingType,
    customerTypeId: dashboard.customerTypes.find(({ id }) => id === choice.type)?.id,
    pools: SEARCHES.get(choice.search),
    furtherResourceIds: among(colleagues, choice.further).map(({ id }) => id),
    requireRoom: (choice.room && rooms.length > 0) || undefined,
  };
  const hasRooms = rooms.length > 0;
  return {
    input,
    timeZone: location.timeZone,
    offered,
    additions,
    locations,
    resources,
    meetingTypes,
    colleagues,
    hasRooms,
  };
}
