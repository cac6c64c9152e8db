import { fullName } from "@/lib/words";
import { audit } from "@/server/auth/audit";
import { tenant, type Scope } from "@/server/auth/scope";
import { db } from "@/server/platform/database";
import { seal, unseal } from "@/server/platform/encryption";
import { found } from "@/server/platform/errors";
import { transaction } from "@/server/platform/transaction";
import { getCustomer } from "./customers";

const purposeIn = ({ organizationId }: Scope) => `cpr ${organizationId}`;

export function sealCpr(scope: Scope, cpr: string): string {
  return seal(purposeIn(scope), cpr);
}

export function haveDifferentCprs(scope: Scope, ...customers: { sealedCpr: string | null }[]): boolean {
  return new Set(customers.flatMap(({ sealedCpr }) => unseal(purposeIn(scope), sealedCpr) ?? [])).size > 1;
}

async function readCpr(scope: Scope, id: string) {
  const customer = await getCustomer(scope, id);
  const { sealedCpr } = await db().customer.findUniqueOrThrow({ where: { ...tenant(scope), id } });
  return { name: fullName(customer), cpr: unseal(purposeIn(scope), sealedCpr) as string | undefined };
}

/** The date of birth, without the four digits that make it a secret. */
export async function maskedCpr(scope: Scope, id: string): Promise<string | null> {
  const { cpr } = await readCpr(scope, id);
  return cpr ? `${cpr.slice(0, 6)}-••••` : null;
}

/** Gives nothing unless the look has been recorded. */
export async function revealCpr(scope: Scope, id: string): Promise<string> {
  const { name, cpr } = await readCpr(scope, id);
  const known = found(cpr, "CPR_NOT_FOUND");
  await transaction((tx) => audit(tx, scope, "customer.cpr_revealed", { customerId: id, name }));
  return known;
}
