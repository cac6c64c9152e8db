import type { ListCatalogInput } from "@/lib/schemas/locations";
import { tenant, type Scope } from "@/server/auth/scope";
import { now } from "@/server/platform/clock";
import { matchingWords } from "@/server/trpc/lists";

export function archiveColumns(archived: boolean): { archivedAt: Date | null } {
  return { archivedAt: archived ? now() : null };
}

interface CatalogFilter {
  organizationId: string;
  archivedAt: null | { not: null };
  AND: { OR: { name: { contains: string; mode: "insensitive" } }[] }[];
}

/** What the lists of locations, resources and services have in common. */
export function catalogFilter(scope: Scope, { archived, search }: ListCatalogInput): CatalogFilter {
  const archivedAt = archived ? { not: null } : null;
  return { ...tenant(scope), archivedAt, ...matchingWords(search, (name) => [{ name }]) };
}
