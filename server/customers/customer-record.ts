import { languageOf } from "@/lib/i18n/languages";
import type { Customer } from "@/lib/schemas/customers";
import { recordOf } from "@/lib/schemas/outputs";
import type { Prisma } from "@/prisma/generated/client";
import { seenCustomers } from "@/server/auth/reach";
import type { Scope } from "@/server/auth/scope";
import { presentAnswers } from "@/server/fields/answers";
import { now } from "@/server/platform/clock";
import type { Database } from "@/server/platform/database";
import { found, notFound } from "@/server/platform/errors";

export const customerInclude = {
  identifiers: { orderBy: { id: "asc" } },
  communities: { orderBy: { communityId: "asc" } },
} satisfies Prisma.CustomerInclude;

export type CustomerRecord = Prisma.CustomerGetPayload<{ include: typeof customerInclude }>;

export function presentCustomer(row: CustomerRecord): Customer {
  const marketingConsentAt = row.marketingConsentAt?.toISOString() ?? null;
  const { firstName, lastName, email, phone, company, gender, notes, customerTypeId } = row;
  return {
    ...recordOf(row),
    ...{ firstName, lastName, email, phone, company, gender, notes, customerTypeId },
    externalId: row.externalId,
    channelPreference: row.channelPreference,
    birthDate: row.birthDate?.toISOString().slice(0, 10) ?? null,
    marketingConsentAt,
    marketingConsent: marketingConsentAt !== null,
    language: languageOf(row.language),
    answers: presentAnswers(row.answers),
    identifiers: row.identifiers.map(({ id, type, code }) => ({ id, type, code })),
    communityIds: row.communities.map((link) => link.communityId),
  };
}

export async function findCustomer(
  database: Database,
  scope: Scope,
  id: string,
  field?: string,
): Promise<CustomerRecord> {
  const row = await database.customer.findUnique({ where: { ...seenCustomers(scope), id }, include: customerInclude });
  return found(row, "CUSTOMER_NOT_FOUND", field);
}

/** For a change to what hangs on a customer: it locks the row, and lets `updatedSince` find it. */
export async function touchCustomer(tx: Database, scope: Scope, id: string, field?: string): Promise<void> {
  const { count } = await tx.customer.updateMany({
    where: { ...seenCustomers(scope), id },
    data: { updatedAt: now() },
  });
  if (count === 0) throw notFound("CUSTOMER_NOT_FOUND", field);
}
