import { LIMITS } from "@/lib/limits";
import { type Competence, grantFor, type Pool } from "@/lib/routing";
import type { Prisma, Resource, ServiceResource } from "@/prisma/generated/client";
import { stored } from "@/server/platform/columns";
import { mismatchOf, type Question, type RoutedOrganization } from "./question";

export type PlacedResource = Resource & { locations: { location: { id: string; timeZone: string } }[] };

export const placedInclude = {
  locations: { select: { location: { select: { id: true, timeZone: true } } }, orderBy: { locationId: "asc" } },
} satisfies Prisma.ResourceInclude;

export function isAt({ locations }: PlacedResource, locationId: string): boolean {
  return locations.some(({ location }) => location.id === locationId);
}

export type Team = RoutedOrganization["serviceGroups"][number] & { tier: number };

/** How someone comes to be a candidate. */
export interface Route {
  pool: Pool;
  team: Team | null;
  /** The lowest of those who are free is assigned. */
  rank: number;
}

const NO_TIER = LIMITS.labels.tiers + 1;

/** The service groups that take the question on, in the order that they are tried. */
export function teamsFor({ serviceGroups, labels }: RoutedOrganization, question: Question): Team[] {
  const tierOf = (labelIds: string[]) =>
    Math.min(NO_TIER, ...labels.filter(({ id }) => labelIds.includes(id)).map(({ tier }) => tier ?? NO_TIER));
  return serviceGroups
    .filter((group) => mismatchOf(group, question) === null)
    .map((group) => ({ ...group, tier: tierOf(group.labelIds) }))
    .sort((a, b) => a.tier - b.tier);
}

/** Each member with the first of their teams. */
export function membersOf(teams: Team[]): Map<string, Team> {
  return new Map(
    teams.toReversed().flatMap((team) => team.members.map(({ resourceId }) => [resourceId, team] as const)),
  );
}

export function isQualified({ grants }: Pick<ServiceResource, "grants">, customerTypeId: string | null): boolean {
  return grants === null || grantFor(stored<Competence[]>(grants), customerTypeId) !== undefined;
}

/** In person, the branch is the one that the customer comes to. */
export function branchOf({ meetingType, locationId, customerLocationId }: Question): string {
  return meetingType === "PHYSICAL" ? locationId : customerLocationId;
}

export interface Search {
  question: Question;
  /** Those that are searched, in the organization's order. */
  pools: Pool[];
  namedIds: string[];
  members: ReadonlyMap<string, Team>;
}

/** The best way in which someone is in the search, if any. Whether they are qualified is another matter. */
export function routeTo(resource: PlacedResource, { question, pools, namedIds, members }: Search): Route | undefined {
  const team = members.get(resource.id);
  const isLocal = isAt(resource, branchOf(question));
  const isIn: Record<Pool, boolean> = {
    EXPLICIT: namedIds.includes(resource.id) && (isLocal || team !== undefined || question.meetingType !== "PHYSICAL"),
    LOCAL: isLocal && !resource.onlyExplicit,
    SERVICE_GROUP: team !== undefined && !resource.onlyExplicit,
  };
  const place = pools.findIndex((one) => isIn[one]);
  const pool = pools[place];
  if (!pool) return undefined;
  const through = pool === "SERVICE_GROUP" ? (team ?? null) : null;
  return { pool, team: through, rank: place * (NO_TIER + 1) + (through?.tier ?? 0) };
}

/** The highest limit among each person's service groups, whether or not those take this visit on. */
export function groupMinutesOf({ serviceGroups }: RoutedOrganization): Map<string, number> {
  const minutes = new Map<string, number>();
  for (const { maxMinutesPerDay, members } of serviceGroups) {
    if (maxMinutesPerDay === null) continue;
    for (const { resourceId } of members)
      minutes.set(resourceId, Math.max(maxMinutesPerDay, minutes.get(resourceId) ?? 0));
  }
  return minutes;
}
