import { LIMITS } from "@/lib/limits";
import type { Page } from "@/lib/schemas/lists";
import { recordOf } from "@/lib/schemas/outputs";
import { namesOf } from "@/lib/words";
import type { CustomerType as Row } from "@/prisma/generated/client";
import type {
  CreateCustomerTypeInput,
  CustomerType,
  ListCustomerTypesInput,
  UpdateCustomerTypeInput,
} from "@/lib/schemas/customer-types";
import { type Scope, tenant } from "@/server/auth/scope";
import { requireOwn } from "@/server/catalog/references";
import { changingShared, requireBelow } from "@/server/catalog/shared-records";
import { type Database, db } from "@/server/platform/database";
import { refuseDuplicate } from "@/server/platform/database-errors";
import { AppError, found } from "@/server/platform/errors";
import { listPage, matchingWords } from "@/server/trpc/lists";

const NAME_TAKEN = "Another customer type already has this name.";

const present = ({ organizationId, ...row }: Row): CustomerType => ({ ...row, ...recordOf(row) });

export async function getCustomerType(scope: Scope, id: string): Promise<CustomerType> {
  return present(
    found(await db().customerType.findUnique({ where: { ...tenant(scope), id } }), "CUSTOMER_TYPE_NOT_FOUND"),
  );
}

export function listCustomerTypes(scope: Scope, input: ListCustomerTypesInput): Promise<Page<CustomerType>> {
  return listPage(input, {
    where: { ...tenant(scope), ...matchingWords(input.search, (name) => [{ name }]) },
    count: (query) => db().customerType.count(query),
    find: (query) => db().customerType.findMany(query),
    present,
  });
}

async function makeWay(tx: Database, scope: Scope, { serviceIds, isDefault }: Partial<CreateCustomerTypeInput>) {
  await requireOwn(tx, scope, "service", "serviceIds", serviceIds);
  if (isDefault)
    await tx.customerType.updateMany({ where: { ...tenant(scope), isDefault }, data: { isDefault: false } });
}

export function createCustomerType(scope: Scope, input: CreateCustomerTypeInput): Promise<CustomerType> {
  return changingShared(scope, async (tx) => {
    requireBelow(LIMITS.customerTypes, await tx.customerType.count({ where: tenant(scope) }), "customer types");
    await makeWay(tx, scope, input);
    return present(
      await refuseDuplicate("name", NAME_TAKEN, tx.customerType.create({ data: { ...tenant(scope), ...input } })),
    );
  });
}

export function updateCustomerType(scope: Scope, { id, ...data }: UpdateCustomerTypeInput): Promise<CustomerType> {
  return changingShared(scope, async (tx) => {
    await makeWay(tx, scope, data);
    await refuseDuplicate("name", NAME_TAKEN, tx.customerType.updateMany({ where: { ...tenant(scope), id }, data }));
    return getCustomerType(scope, id);
  });
}

/** Its customers stay, without a type. A list that names it keeps it, since an empty one would mean every type. */
export function deleteCustomerType(scope: Scope, id: string): Promise<void> {
  return changingShared(scope, async (tx) => {
    await getCustomerType(scope, id);
    const naming = { where: { ...tenant(scope), customerTypeIds: { has: id } }, select: { name: true } } as const;
    const users = [
      await tx.competenceGroup.findMany(naming),
      await tx.serviceGroup.findMany(naming),
      await tx.portal.findMany(naming),
    ].flat();
    if (users.length > 0)
      throw new AppError("CUSTOMER_TYPE_IN_USE", { message: `Take this type off ${namesOf(users)} first.` });
    const typed = { where: { ...tenant(scope), customerTypeId: id }, data: { customerTypeId: null } };
    await tx.customer.updateMany(typed);
    await tx.waitlistEntry.updateMany(typed);
    await tx.customerType.delete({ where: { id } });
  });
}
