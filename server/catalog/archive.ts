import type { ListCatalogInput } from "@/lib/schemas/locations";
import type { Seen } from "@/server/auth/reach";
import { now } from "@/server/platform/clock";
import { matchingWords } from "@/server/trpc/lists";

export function archiveColumns(archived: boolean): { archivedAt: Date | null } {
  return { archivedAt: archived ? now() : null };
}

type Named = { OR: { name: { contains: string; mode: "insensitive" } }[] };
type CatalogFilter<Where> = Seen<Where | Named> & { archivedAt: null | { not: null } };

/** What the lists of locations, resources and services have in common. */
export function catalogFilter<Where>(seen: Seen<Where>, { archived, search }: ListCatalogInput): CatalogFilter<Where> {
  const archivedAt = archived ? { not: null } : null;
  return { ...seen, archivedAt, AND: [...seen.AND, ...matchingWords(search, (name) => [{ name }]).AND] };
}
