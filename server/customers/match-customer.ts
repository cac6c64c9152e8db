import type { CustomerInput } from "@/lib/schemas/customers";
import { fullName } from "@/lib/words";
import type { Customer } from "@/prisma/generated/client";
import { tenant, type Scope } from "@/server/auth/scope";
import { now } from "@/server/platform/clock";
import type { Database } from "@/server/platform/database";
import { lock } from "@/server/platform/transaction";

const sameName = (a: Pick<Customer, "firstName" | "lastName">, b: typeof a) =>
  fullName(a).toLowerCase() === fullName(b).toLowerCase();

/** Keeps others from adding a customer with one of these addresses or numbers until the transaction ends. */
export function lockContacts(tx: Database, { organizationId }: Scope, contacts: string[]): Promise<void> {
  const names = contacts.map((contact) => `customer ${organizationId} ${contact}`);
  return lock(tx, names);
}

/**
 * Finds the customer by email, or else by phone and name together, since families share a phone. Never changes a
 * stored customer: anyone can type someone else's address. The phone must be in E.164 already.
 */
export async function matchOrCreateCustomer(
  tx: Database,
  scope: Scope,
  { marketingConsent, firstName, lastName = null, email, phone, language }: CustomerInput,
): Promise<{ customer: Customer; existing: boolean }> {
  const key = email ?? phone;
  if (key) {
    await lockContacts(tx, scope, [key]);
    // A name and a phone number must not give a stranger the address that goes with them.
    const byPhone = { phone, ...(scope.actor.type === "VISITOR" && { email: null }) };
    const known = await tx.customer.findMany({
      where: { ...tenant(scope), emailUnproven: false, ...(email ? { email } : byPhone) },
    });
    const customer = known.find((one) => email ?? sameName(one, { firstName, lastName }));
    if (customer) return { customer, existing: true };
  }
  const marketingConsentAt = marketingConsent ? now() : null;
  const data = { ...tenant(scope), firstName, lastName, email, phone, language, marketingConsentAt };
  return { customer: await tx.customer.create({ data }), existing: false };
}
