import { portalPath } from "@/lib/paths";
import type { Page } from "@/lib/schemas/lists";
import { recordOf } from "@/lib/schemas/outputs";
import type { CreatePortalInput, ListPortalsInput, Portal, UpdatePortalInput } from "@/lib/schemas/portals";
import type { Prisma } from "@/prisma/generated/client";
import { tenant, type Scope } from "@/server/auth/scope";
import { db } from "@/server/platform/database";
import { refuseDuplicate } from "@/server/platform/database-errors";
import { found, notFound } from "@/server/platform/errors";
import { transaction } from "@/server/platform/transaction";
import { absoluteUrl } from "@/server/platform/urls";
import { listPage, matchingWords } from "@/server/trpc/lists";

const SLUG_TAKEN = "Another portal already has this address.";
const include = { organization: { select: { slug: true } } } satisfies Prisma.PortalInclude;

function present(row: Prisma.PortalGetPayload<{ include: typeof include }>): Portal {
  const { name, slug, organization } = row;
  return { ...recordOf(row), name, slug, url: absoluteUrl(portalPath(organization.slug, slug)) };
}

export async function createPortal(scope: Scope, input: CreatePortalInput): Promise<Portal> {
  const created = db().portal.create({ data: { ...tenant(scope), ...input }, include });
  return present(await refuseDuplicate("slug", SLUG_TAKEN, created));
}

export async function getPortal(scope: Scope, id: string): Promise<Portal> {
  return present(found(await db().portal.findUnique({ where: { ...tenant(scope), id }, include }), "PORTAL_NOT_FOUND"));
}

export function listPortals(scope: Scope, input: ListPortalsInput): Promise<Page<Portal>> {
  return listPage(input, {
    where: { ...tenant(scope), ...matchingWords(input.search, (word) => [{ name: word }, { slug: word }]) },
    count: (query) => db().portal.count(query),
    find: (query) => db().portal.findMany({ ...query, include }),
    present,
  });
}

export async function updatePortal(scope: Scope, { id, ...data }: UpdatePortalInput): Promise<Portal> {
  await refuseDuplicate("slug", SLUG_TAKEN, db().portal.updateMany({ where: { ...tenant(scope), id }, data }));
  return getPortal(scope, id);
}

/** Its bookings stay, and so do their manage links. */
export function deletePortal(scope: Scope, id: string): Promise<void> {
  return transaction(async (tx) => {
    await tx.booking.updateMany({ where: { ...tenant(scope), portalId: id }, data: { portalId: null } });
    const { count } = await tx.portal.deleteMany({ where: { ...tenant(scope), id } });
    if (count === 0) throw notFound("PORTAL_NOT_FOUND");
  });
}
