import { type Competence, grantFor } from "@/lib/routing";
import type { RoutingRecord } from "@/lib/schemas/routing";
import type { Explanation } from "@/lib/schemas/unavailability";
import { namesOf } from "@/lib/words";
import type { Resource } from "@/prisma/generated/client";
import { seenResources } from "@/server/auth/reach";
import { type Scope, tenant } from "@/server/auth/scope";
import { stored } from "@/server/platform/columns";
import { type Database, db } from "@/server/platform/database";
import { branchOf, isQualified, placedInclude, type PlacedResource, type Route } from "@/server/routing/pools";
import { mismatchOf, type Question } from "@/server/routing/question";
import type { VisitPlan } from "./plan-visit";

export function routeWords({ pool, team }: Route): string {
  return { EXPLICIT: "Asked for by name", LOCAL: "From the customer’s branch", SERVICE_GROUP: `From ${team?.name}` }[
    pool
  ];
}

function whyNoCandidate(resource: PlacedResource, { services, routing, providerChosen }: VisitPlan): string {
  const links = services.map((service) => service.links.find(({ resourceId }) => resourceId === resource.id));
  const unknown = services.filter((_, index) => !links[index]);
  if (!resource.canBeBooked) return "Cannot be booked";
  if (unknown.length > 0) return `Is not qualified for ${namesOf(unknown)}`;
  if (!links.every((link) => link && isQualified(link, routing.request.customerTypeId ?? null)))
    return "Is not qualified for this customer type";
  if (resource.onlyExplicit) return "Is booked by name only";
  return providerChosen && !routing.request.pools ? "Someone else is asked for" : "Is in no pool that is searched";
}

/** The service groups that do not take the visit on, and those at the branch or in the other groups who are no candidates. */
export async function passedOver(
  scope: Scope,
  plan: VisitPlan & { question: Question },
): Promise<Explanation["passedOver"]> {
  const { question, routing } = plan;
  const groups = await db().serviceGroup.findMany({ where: tenant(scope), orderBy: { name: "asc" } });
  const isSearched = routing.request.pools?.includes("SERVICE_GROUP") ?? true;
  const verdicts = groups.map((group) => ({
    id: group.id,
    name: group.name,
    text: mismatchOf(group, question) ?? (isSearched ? null : "Service groups are not searched"),
  }));
  const groupId = { in: verdicts.filter(({ text }) => !text).map(({ id }) => id) };
  const others = await db().resource.findMany({
    where: {
      ...seenResources(scope),
      ...{ kind: "STAFF", archivedAt: null, id: { notIn: plan.resources.map(({ id }) => id) } },
      OR: [{ locations: { some: { locationId: branchOf(question) } } }, { serviceGroups: { some: { groupId } } }],
    },
    include: placedInclude,
    orderBy: { name: "asc" },
  });
  return [
    ...others.map((one) => ({
      type: "RESOURCE" as const,
      id: one.id,
      name: one.name,
      text: whyNoCandidate(one, plan),
    })),
    ...verdicts.flatMap(({ text, ...group }) => (text ? { type: "SERVICE_GROUP" as const, ...group, text } : [])),
  ];
}

/** Why the booking is with this one, in words that stay true after the groups have changed. */
export async function routingRecord(
  database: Database,
  plan: VisitPlan,
  lead: Pick<Resource, "id"> & { keptFrom?: "first date" | "hold" },
): Promise<RoutingRecord | null> {
  const { routes, request } = plan.routing;
  const route = routes.get(lead.id);
  if (!route) return null;
  const grants = plan.services[0]?.links.find(({ resourceId }) => resourceId === lead.id)?.grants;
  const groupId = grants ? grantFor(stored<Competence[]>(grants), request.customerTypeId ?? null)?.groupId : undefined;
  const group = groupId ? await database.competenceGroup.findUnique({ where: { id: groupId } }) : null;
  const ahead = plan.needs[0]?.candidateIds.some((id) => (routes.get(id)?.rank ?? Infinity) < route.rank);
  const kept = { "first date": ", as on the series’ first date", hold: ", as they were held by name" };
  const why = lead.keptFrom ? kept[lead.keptFrom] : ", as those who come first were not free";
  return {
    pool: route.pool,
    serviceGroupId: route.team?.id ?? null,
    competenceGroupId: group?.id ?? null,
    teamEmail: route.team?.email ?? null,
    reason: `${routeWords(route)}${ahead ? why : ""}.${group ? ` Qualified through ${group.name}.` : ""}`,
  };
}
