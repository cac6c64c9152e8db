import { tenant, type Scope } from "@/server/auth/scope";
import { setMembership } from "@/server/customers/communities";
import { createCustomer } from "@/server/customers/customers";
import { addIdentifier } from "@/server/customers/identifiers";
import { db } from "@/server/platform/database";

const FIRST_MEMBER_NUMBER = 1001;
const MEMBER_EVERY = 4;

/** Numbers every customer, puts some in each community, and enters one person twice. */
export async function enrolCustomers(scope: Scope): Promise<void> {
  const { customer: sofie } = await createCustomer(scope, {
    firstName: "Sofie",
    lastName: "Østergaard",
    email: "sofie@example.com",
    birthDate: "1988-04-12",
    gender: "FEMALE",
    marketingConsent: true,
  });
  const others = await db().customer.findMany({
    where: { ...tenant(scope), id: { not: sofie.id } },
    orderBy: { id: "asc" },
  });
  const communities = await db().community.findMany({ where: tenant(scope) });
  for (const [index, { id: customerId }] of [sofie, ...others].entries()) {
    await addIdentifier(scope, { id: customerId, type: "MEMBER_NUMBER", code: String(FIRST_MEMBER_NUMBER + index) });
    if (index % MEMBER_EVERY > 0) continue;
    for (const { id } of communities) await setMembership(scope, { id, customerId }, true);
  }
  await createCustomer(scope, {
    firstName: "Sofie",
    lastName: "Oestergaard",
    phone: "+45 31 62 48 90",
    company: "Havn Arkitekter",
    notes: "Rang in. Prefers mornings.",
  });
}
