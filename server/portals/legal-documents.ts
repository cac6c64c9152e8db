import type { Booking } from "@/lib/schemas/bookings";
import { id as uuid } from "@/lib/schemas/fields";
import type { LegalDocument, LegalDocumentInput } from "@/lib/schemas/portals";
import type { LegalDocument as Row } from "@/prisma/generated/client";
import { tenant, type Scope } from "@/server/auth/scope";
import { now } from "@/server/platform/clock";
import { db, type Database } from "@/server/platform/database";
import { AppError, found } from "@/server/platform/errors";

export function presentDocument({ id, version, title, text, url, createdAt }: Row): LegalDocument {
  return { id, version, title, text, url, createdAt: createdAt.toISOString() };
}

export function documentsOf(database: Database, portalId: string): Promise<Row[]> {
  return database.legalDocument.findMany({ where: { portalId }, orderBy: { position: "asc" } });
}

/** A changed document becomes a new version. The old one stays readable, since bookings point to it. */
export async function saveDocuments(
  tx: Database,
  scope: Scope,
  portalId: string,
  wanted: LegalDocumentInput[],
): Promise<void> {
  const unclaimed = new Set(await documentsOf(tx, portalId));
  await tx.legalDocument.updateMany({ where: { portalId }, data: { portalId: null } });
  for (const [position, { id, title, text = null, url = null }] of wanted.entries()) {
    const before = [...unclaimed].find((one) => one.id === id) ?? [...unclaimed].find((one) => one.title === title);
    if (before) unclaimed.delete(before);
    if (before?.title === title && before.text === text && before.url === url) {
      await tx.legalDocument.update({ where: { id: before.id }, data: { portalId, position } });
    } else {
      const version = (before?.version ?? 0) + 1;
      await tx.legalDocument.create({
        data: { ...tenant(scope), portalId, position, version, title, text, url, createdAt: now() },
      });
    }
  }
}

/** Refuses unless every present version was accepted, and gives what the booking is to keep of that. */
export async function acceptancesOf(
  tx: Database,
  portalId: string,
  acceptedIds: string[] = [],
): Promise<Booking["acceptances"]> {
  const documents = await documentsOf(tx, portalId);
  if (documents.some(({ id }) => !acceptedIds.includes(id))) throw new AppError("TERMS_CHANGED");
  return documents.map(({ id, title, version }) => ({ id, title, version, acceptedAt: now().toISOString() }));
}

export async function getLegalDocument(scope: Scope, id: string): Promise<LegalDocument> {
  const row = await db().legalDocument.findUnique({ where: { ...tenant(scope), id } });
  return presentDocument(found(row, "LEGAL_DOCUMENT_NOT_FOUND"));
}

/** For the page that anyone may read. */
export async function publicDocument(id: string): Promise<(LegalDocument & { organizationName: string }) | null> {
  if (!uuid.safeParse(id).success) return null;
  const row = await db().legalDocument.findUnique({ where: { id }, include: { organization: true } });
  return row && { ...presentDocument(row), organizationName: row.organization.name };
}
