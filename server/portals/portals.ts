import { portalPath } from "@/lib/paths";
import type { CustomField } from "@/lib/schemas/custom-fields";
import type { Page } from "@/lib/schemas/lists";
import { recordOf } from "@/lib/schemas/outputs";
import type { CreatePortalInput, ListPortalsInput, Portal, UpdatePortalInput } from "@/lib/schemas/portals";
import type { AuthenticationType } from "@/lib/sign-in";
import type { Prisma } from "@/prisma/generated/client";
import { tenant, type Scope } from "@/server/auth/scope";
import { requireLabels, withLabel } from "@/server/catalog/labels";
import { requireOwn } from "@/server/catalog/references";
import { lockCatalog } from "@/server/catalog/shared-records";
import { fieldsColumn } from "@/server/fields/definitions";
import { stored } from "@/server/platform/columns";
import { db, type Database } from "@/server/platform/database";
import { refuseDuplicate } from "@/server/platform/database-errors";
import { found, invalid, notFound } from "@/server/platform/errors";
import { transaction } from "@/server/platform/transaction";
import { absoluteUrl, subdomainUrl } from "@/server/platform/urls";
import { listPage, matchingWords } from "@/server/trpc/lists";
import { requirePicture } from "@/server/uploads/uploads";
import { presentDocument, saveDocuments } from "./legal-documents";

const SLUG_TAKEN = "Another portal already has this address.";

export const portalInclude = {
  organization: { select: { slug: true } },
  legalDocuments: { orderBy: { position: "asc" } },
} satisfies Prisma.PortalInclude;

export function presentPortal(row: Prisma.PortalGetPayload<{ include: typeof portalInclude }>): Portal {
  const { organization, organizationId, requiredMethod, ...settings } = row;
  return {
    ...settings,
    ...recordOf(row),
    url: absoluteUrl(portalPath(organization.slug, row.slug)),
    subdomainUrl: subdomainUrl(organization.slug, row.slug),
    authenticationType: (requiredMethod ?? "NONE") as AuthenticationType,
    fields: stored<CustomField[]>(row.fields),
    legalDocuments: row.legalDocuments.map(presentDocument),
  };
}

type Changes = Partial<CreatePortalInput>;

/** Judges the portal as it will be. What only one kind of sign-in can do leaves with it. */
function signInColumns(input: Changes, current?: Portal) {
  const { authenticationType: type = "NONE", asksCpr, forPartners, partnerEmails = [] } = { ...current, ...input };
  const { verifiesGuests, requiresEmail = true } = { ...current, ...input };
  const listsPartners = forPartners && type === "EMAIL";
  if (input.asksCpr && type !== "MITID") throw invalid("asksCpr", "Needs MitID as the sign-in.");
  if (forPartners && type === "NONE") throw invalid("forPartners", "Partners must sign in, so choose a sign-in.");
  if (input.partnerEmails?.length && !listsPartners) {
    throw invalid("partnerEmails", "Needs a portal for partners, with an emailed code as the sign-in.");
  }
  if (verifiesGuests && !requiresEmail) throw invalid("verifiesGuests", "Needs the email address to be required.");
  return {
    requiredMethod: type === "NONE" ? null : type,
    asksCpr: type === "MITID" && asksCpr,
    partnerEmails: listsPartners ? partnerEmails : [],
  };
}

async function columnsOf(tx: Database, scope: Scope, input: Changes, current?: Portal) {
  const { authenticationType, legalDocuments, fields, embedOrigins, ...plain } = input;
  await requireOwn(tx, scope, "service", "serviceIds", input.serviceIds);
  await requireOwn(tx, scope, "location", "locationIds", input.locationIds);
  await requireOwn(tx, scope, "customerType", "customerTypeIds", input.customerTypeIds);
  await requireLabels(tx, scope, input.labelIds, current?.labelIds);
  if (input.crmMappingId)
    found(
      await tx.crmMapping.findFirst({ where: { ...tenant(scope), id: input.crmMappingId } }),
      "CRM_MAPPING_NOT_FOUND",
      "crmMappingId",
    );
  await requirePicture(tx, scope, "logoId", input.logoId);
  return {
    ...plain,
    ...signInColumns(input, current),
    fields: fieldsColumn("fields", fields),
    embedOrigins: embedOrigins && [...new Set(embedOrigins)],
  };
}

export async function getPortal(scope: Scope, id: string, database: Database = db()): Promise<Portal> {
  const row = await database.portal.findUnique({ where: { ...tenant(scope), id }, include: portalInclude });
  return presentPortal(found(row, "PORTAL_NOT_FOUND"));
}

export function createPortal(scope: Scope, input: CreatePortalInput): Promise<Portal> {
  return transaction(async (tx) => {
    await lockCatalog(tx, scope);
    const data = { ...tenant(scope), ...(await columnsOf(tx, scope, input)), name: input.name, slug: input.slug };
    const { id } = await refuseDuplicate("slug", SLUG_TAKEN, tx.portal.create({ data }));
    if (input.legalDocuments) await saveDocuments(tx, scope, id, input.legalDocuments);
    return getPortal(scope, id, tx);
  });
}

export function listPortals(scope: Scope, input: ListPortalsInput): Promise<Page<Portal>> {
  return listPage(input, {
    where: {
      ...tenant(scope),
      ...withLabel(input.labelId),
      ...matchingWords(input.search, (word) => [{ name: word }, { slug: word }]),
    },
    count: (query) => db().portal.count(query),
    find: (query) => db().portal.findMany({ ...query, include: portalInclude }),
    present: presentPortal,
  });
}

export function updatePortal(scope: Scope, { id, ...input }: UpdatePortalInput): Promise<Portal> {
  return transaction(async (tx) => {
    await lockCatalog(tx, scope);
    const data = await columnsOf(tx, scope, input, await getPortal(scope, id, tx));
    await refuseDuplicate("slug", SLUG_TAKEN, tx.portal.update({ where: { id }, data }));
    if (input.legalDocuments) await saveDocuments(tx, scope, id, input.legalDocuments);
    return getPortal(scope, id, tx);
  });
}

/** Its bookings stay, and so do their manage links, the documents that they accepted, and its waitlist. */
export function deletePortal(scope: Scope, id: string): Promise<void> {
  return transaction(async (tx) => {
    await lockCatalog(tx, scope);
    const detached = { where: { ...tenant(scope), portalId: id }, data: { portalId: null } };
    await tx.booking.updateMany(detached);
    await tx.order.updateMany(detached);
    await tx.legalDocument.updateMany(detached);
    await tx.waitlistEntry.updateMany(detached);
    const { count } = await tx.portal.deleteMany({ where: { ...tenant(scope), id } });
    if (count === 0) throw notFound("PORTAL_NOT_FOUND");
  });
}
