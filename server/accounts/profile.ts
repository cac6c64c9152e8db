import type { SaveProfileInput } from "@/lib/schemas/account";
import { type Scope, tenant } from "@/server/auth/scope";
import type { Session } from "@/server/auth/session";
import { customerFile } from "@/server/bookings/customer-view";
import { getCustomer, updateCustomer } from "@/server/customers/customers";
import { db } from "@/server/platform/database";
import { asOneTransaction } from "@/server/platform/transaction";
import { auditRecord, changedFields } from "@/server/trpc/audit-record";
import type { Download } from "@/server/uploads/uploads";
import { hasVerifiedName } from "./overview";

export async function saveProfile(
  scope: Scope,
  session: Session,
  { customerId: id, ...input }: SaveProfileInput,
): Promise<void> {
  const before = await getCustomer(scope, id);
  const vouched = hasVerifiedName(session) && { firstName: before.firstName, lastName: before.lastName };
  await asOneTransaction(async () => {
    const after = await updateCustomer(scope, { ...input, ...vouched, id });
    await auditRecord(scope, "customer.updated", after, changedFields(before, after));
  });
}

export async function profileFile(scope: Scope, customerId: string, fileId: string): Promise<Download> {
  return customerFile(await db().customer.findUniqueOrThrow({ where: { ...tenant(scope), id: customerId } }), fileId);
}
