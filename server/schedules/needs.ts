import type { ResourceKind } from "@/prisma/generated/client";
import type { Need } from "@/server/availability/snapshot";

/** Those who can give one of the visit's services. */
interface Offer {
  providerIds: string[];
  /** All of them take part. */
  isCombined: boolean;
}

interface Wishes {
  namedIds: string[];
  requireAll: boolean;
  /** The others remain candidates beside those who are named, unless several of those are all to take part. */
  fallsBack?: boolean;
}

export interface Needs {
  needs: Need[];
  providerChosen: boolean;
  /** Named, but of no use to this visit. */
  strangerIds: string[];
}

/** Who and what a visit needs: someone who gives all of its services, and one from each pool of rooms. */
export function needsOf(
  offers: Offer[],
  roomPools: string[][],
  resources: ReadonlyMap<string, { kind: ResourceKind }>,
  { namedIds, requireAll, fallsBack }: Wishes,
): Needs {
  const offeringAll = offers
    .map(({ providerIds }) => providerIds)
    .reduce((common, providers) => common.filter((id) => providers.includes(id)));
  const combined = offers.flatMap(({ providerIds, isCombined }) => (isCombined ? providerIds : []));

  const namedProviders = namedIds.filter((id) => offeringAll.includes(id) || combined.includes(id));
  const namedRooms = namedIds.filter((id) => !namedProviders.includes(id) && roomPools.flat().includes(id));
  const isStaff = (id: string) => Number(resources.get(id)?.kind === "STAFF");
  // The first need's grid counts, and that is to be a staff member's.
  const eachOf = (ids: string[]) => [...new Set(ids)].sort((a, b) => isStaff(b) - isStaff(a)).map((id) => [id]);
  const chosen = (ids: string[]) => (requireAll ? eachOf(ids) : [ids]);

  let providers = [offeringAll];
  if (offeringAll.length > 0 && combined.length > 0) providers = eachOf(combined);
  else if (
    offeringAll.length > 0 &&
    namedProviders.length > 0 &&
    (!fallsBack || (requireAll && namedProviders.length > 1))
  )
    providers = chosen(namedProviders);
  const rooms = roomPools.flatMap((pool) => {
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
