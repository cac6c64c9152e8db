import { useQuery } from "@tanstack/react-query";
import { useMemo } from "react";
import { useQueries } from "@/components/api";
import { LIMITS } from "@/lib/limits";
import type { Portal } from "@/lib/schemas/portals";
import type { Setup, SetupPortal } from "@/lib/setup-problems";
import { type Branch, type Catalog, type Offer, storefrontOf } from "@/lib/storefront";
import { useDashboard } from "../context";

const offersIn = (branches: Branch[], isWanted: (offer: Offer) => boolean = () => true) =>
  branches.flatMap(({ id, offers }) => offers.filter(isWanted).map(({ serviceId }) => ({ serviceId, locationId: id })));

function withOffers(portal: Portal, catalog: Catalog): SetupPortal {
  const { branches, hasMoreForMembers } = storefrontOf(catalog, portal);
  return { ...portal, offers: hasMoreForMembers ? null : offersIn(branches) };
}

/** What `setupProblems` looks at. Undefined while it loads, and for the Resource role, which sees too little of it. */
export function useSetup(): Setup | undefined {
  const { organization, locations, resources, services, hasAllLocations, can } = useDashboard();
  const [queries, options] = [useQueries().portals, { enabled: can("portals:read") }];
  const { data: catalog } = useQuery(queries.catalog.queryOptions(undefined, options));
  const { data: page } = useQuery(queries.list.queryOptions({ limit: LIMITS.pageSize.max }, options));
  const { currency } = organization;
  return useMemo(() => {
    if (!catalog || !page) return undefined;
    // Someone who sees only some locations cannot tell that a portal is empty.
    const portals = page.items.map((one) => (hasAllLocations ? withOffers(one, catalog) : { ...one, offers: null }));
    const servedByGroups = offersIn(catalog.branches, ({ teams }) => teams.length > 0);
    return { currency, locations, resources, services, portals, servedByGroups };
  }, [catalog, page, currency, locations, resources, services, hasAllLocations]);
}
