import type * as z from "zod";
import {
  createCustomerTypeInput,
  type CustomerType,
  type ListCustomerTypesInput,
  updateCustomerTypeInput,
} from "@/lib/schemas/customers";
import type { Page } from "@/lib/schemas/lists";
import { recordOf } from "@/lib/schemas/outputs";
import type { CustomerType as Row } from "@/prisma/generated/client";
import { requireAllLocations } from "@/server/auth/reach";
import { type Scope, tenant } from "@/server/auth/scope";
import { db } from "@/server/platform/database";
import { refuseDuplicate } from "@/server/platform/database-errors";
import { found, notFound } from "@/server/platform/errors";
import { transaction } from "@/server/platform/transaction";
import { listPage, matchingWords } from "@/server/trpc/lists";

const NAME_TAKEN = "Another customer type already has this name.";

const present = (row: Row): CustomerType => ({ ...recordOf(row), externalId: row.externalId, name: row.name });

export async function createCustomerType(
  scope: Scope,
  input: z.output<typeof createCustomerTypeInput>,
): Promise<CustomerType> {
  requireAllLocations(scope);
  return present(
    await refuseDuplicate("name", NAME_TAKEN, db().customerType.create({ data: { ...tenant(scope), ...input } })),
  );
}

export async function getCustomerType(scope: Scope, id: string): Promise<CustomerType> {
  return present(
    found(await db().customerType.findUnique({ where: { ...tenant(scope), id } }), "CUSTOMER_TYPE_NOT_FOUND"),
  );
}

export function listCustomerTypes(scope: Scope, input: ListCustomerTypesInput): Promise<Page<CustomerType>> {
  const { customerType } = db();
  const where = { ...tenant(scope), ...matchingWords(input.search, (name) => [{ name }]) };
  return listPage(input, {
    where,
    present,
    count: (query) => customerType.count(query),
    find: (query) => customerType.findMany(query),
  });
}

export async function updateCustomerType(
  scope: Scope,
  { id, ...data }: z.output<typeof updateCustomerTypeInput>,
): Promise<CustomerType> {
  requireAllLocations(scope);
  await refuseDuplicate("name", NAME_TAKEN, db().customerType.updateMany({ where: { ...tenant(scope), id }, data }));
  return getCustomerType(scope, id);
}

/** Its customers stay, without a type. */
export function deleteCustomerType(scope: Scope, id: string): Promise<void> {
  requireAllLocations(scope);
  return transaction(async (tx) => {
    await tx.customer.updateMany({ where: { ...tenant(scope), customerTypeId: id }, data: { customerTypeId: null } });
    const { count } = await tx.customerType.deleteMany({ where: { ...tenant(scope), id } });
    if (count === 0) throw notFound("CUSTOMER_TYPE_NOT_FOUND");
  });
}
