import { type CustomerInput, customerOutput } from "@/lib/schemas/customers";
import { splitName } from "@/lib/words";
import type { Customer } from "@/prisma/generated/client";
import { audit } from "@/server/auth/audit";
import type { Person } from "@/server/auth/person";
import { type Scope, tenant } from "@/server/auth/scope";
import type { Database } from "@/server/platform/database";
import { lock } from "@/server/platform/transaction";
import { changedFields } from "@/server/trpc/audit-record";
import { sealCpr } from "./cpr";

/** What was typed, with a verified name in place of the typed one. */
export function vouchedDetails<Details extends CustomerInput>(person: Person, typed: Details): Details {
  return person.nameIsVerified ? { ...typed, ...splitName(person.name) } : typed;
}

async function factsOf(tx: Database, scope: Scope, { cpr, customerTypeId: id }: Person) {
  const type = id ? await tx.customerType.findUnique({ where: { ...tenant(scope), id } }) : null;
  return { sealedCpr: cpr && sealCpr(scope, cpr), customerTypeId: type?.id };
}

/**
 * The login's one customer record in this organization. Only an address that we have reached the person at may take
 * over a record, or be matched by later guests: anyone can type someone else's, and would then see their bookings.
 */
export async function customerOf(tx: Database, scope: Scope, person: Person, typed: CustomerInput): Promise<Customer> {
  const { userId, provenEmail, nameIsVerified } = person;
  const { firstName, lastName = null, phone, language } = typed;
  const email = provenEmail ?? typed.email;
  await lock(tx, [`customer ${scope.organizationId} ${userId}`, `customer ${scope.organizationId} ${email}`]);

  const own = await tx.customer.findFirst({ where: { ...tenant(scope), userId } });
  const namesake = provenEmail
    ? await tx.customer.findFirst({ where: { ...tenant(scope), email, emailUnproven: false } })
    : null;
  const known = own ?? (namesake?.userId ? null : namesake);
  const facts = { userId, ...(await factsOf(tx, scope, person)) };
  const address = { email, emailUnproven: !provenEmail || namesake !== null };
  if (!known) {
    const created = await tx.customer.create({
      data: { ...tenant(scope), ...facts, ...address, firstName, lastName, phone, language },
    });
    await audit(tx, scope, "customer.created", { id: created.id });
    return created;
  }

  const keepsAddress = known.email && (provenEmail || !email || known.email === email);
  const data = {
    ...facts,
    ...(!keepsAddress && address),
    ...(nameIsVerified && { firstName, lastName }),
    phone: phone ?? undefined,
  };
  const updated = await tx.customer.update({ where: { id: known.id }, data });
  const fields = changedFields(known, updated).filter((field) => field in customerOutput.shape);
  if (fields.length > 0) await audit(tx, scope, "customer.updated", { id: known.id, fields });
  return updated;
}
