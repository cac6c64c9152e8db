import { portalPath } from "@/lib/paths";
import type { Page } from "@/lib/schemas/lists";
import { recordOf } from "@/lib/schemas/outputs";
import type { CreatePortalInput, ListPortalsInput, Portal, UpdatePortalInput } from "@/lib/schemas/portals";
import type { AuthenticationType } from "@/lib/sign-in";
import type { Prisma } from "@/prisma/generated/client";
import { tenant, type Scope } from "@/server/auth/scope";
import { db } from "@/server/platform/database";
import { refuseDuplicate } from "@/server/platform/database-errors";
import { found, invalid, notFound } from "@/server/platform/errors";
import { transaction } from "@/server/platform/transaction";
import { absoluteUrl } from "@/server/platform/urls";
import { listPage, matchingWords } from "@/server/trpc/lists";

const SLUG_TAKEN = "Another portal already has this address.";
const include = { organization: { select: { slug: true } } } satisfies Prisma.PortalInclude;

function present(row: Prisma.PortalGetPayload<{ include: typeof include }>): Portal {
  const { name, slug, organization, asksCpr } = row;
  const authenticationType = (row.requiredMethod ?? "NONE") as AuthenticationType;
  return {
    ...recordOf(row),
    name,
    slug,
    url: absoluteUrl(portalPath(organization.slug, slug)),
    authenticationType,
    asksCpr,
  };
}

/** Only MitID can give a CPR number, so the question leaves with it. */
function signInColumns(type: AuthenticationType, asksCpr: boolean | undefined) {
  if (asksCpr && type !== "MITID") throw invalid("asksCpr", "Needs MitID as the sign-in.");
  return { requiredMethod: type === "NONE" ? null : type, asksCpr: type === "MITID" && asksCpr };
}

export async function createPortal(
  scope: Scope,
  { authenticationType = "NONE", ...input }: CreatePortalInput,
): Promise<Portal> {
  const data = { ...tenant(scope), ...input, ...signInColumns(authenticationType, input.asksCpr) };
  const created = db().portal.create({ data, include });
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

export async function updatePortal(
  scope: Scope,
  { id, authenticationType, ...input }: UpdatePortalInput,
): Promise<Portal> {
  const current = await getPortal(scope, id);
  const data = { ...input, ...signInColumns(authenticationType ?? current.authenticationType, input.asksCpr) };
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
