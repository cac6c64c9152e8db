import type { Assignment, ResourceKind, ResourceRole } from "@/prisma/generated/client";
import type { Need } from "@/server/availability/snapshot";

interface Staffing {
  assignment: Assignment;
  links: { resourceId: string; role: ResourceRole }[];
}

export interface Needs {
  needs: Need[];
  providerChosen: boolean;
  /** Named, but of no use to this visit. */
  strangerIds: string[];
}

/** Who and what a visit needs, given the resources that are `present` at its location and those that were named. */
export function needsOf(
  services: Staffing[],
  present: ReadonlyMap<string, { kind: ResourceKind }>,
  namedIds: string[],
  requireAll: boolean,
): Needs {
  const linked = ({ links }: Staffing, role: ResourceRole) =>
    links.filter((link) => link.role === role && present.has(link.resourceId)).map((link) => link.resourceId);
  const offeringAll = services
    .map((service) => linked(service, "PROVIDER"))
    .reduce((common, providers) => common.filter((id) => providers.includes(id)));
  const combined = services.flatMap((service) =>
    service.assignment === "COMBINED" ? linked(service, "PROVIDER") : [],
  );
  // A pool with nothing at this location is still needed, and so closes the service here.
  const pools = services
    .filter(({ links }) => links.some((link) => link.role === "ROOM"))
    .map((service) => linked(service, "ROOM"));

  const namedProviders = namedIds.filter((id) => offeringAll.includes(id) || combined.includes(id));
  const namedRooms = namedIds.filter((id) => !namedProviders.includes(id) && pools.flat().includes(id));
  const isStaff = (id: string) => Number(present.get(id)?.kind === "STAFF");
  // The first need's grid counts, and that is to be a staff member's.
  const eachOf = (ids: string[]) => [...new Set(ids)].sort((a, b) => isStaff(b) - isStaff(a)).map((id) => [id]);
  const chosen = (ids: string[]) => (requireAll ? eachOf(ids) : [ids]);

  let providers = [offeringAll];
  if (offeringAll.length > 0 && combined.length > 0) providers = eachOf(combined);
  else if (offeringAll.length > 0 && namedProviders.length > 0) providers = chosen(namedProviders);
  const rooms = pools.flatMap((pool) => {
    const named = namedRooms.filter((id) => pool.includes(id));
    return named.length > 0 ? chosen(named) : [pool];
  });
  return {
    needs: [
      ...providers.map((candidateIds): Need => ({ role: "PROVIDER", candidateIds })),
      ...rooms.map((candidateIds): Need => ({ role: "ROOM", candidateIds })),
    ],
    providerChosen: namedProviders.length > 0,
    strangerIds: namedIds.filter((id) => !namedProviders.includes(id) && !namedRooms.includes(id)),
  };
}
