import type { Page } from "@/lib/schemas/lists";
import { recordOf } from "@/lib/schemas/outputs";
import type {
  CreateCategoryInput,
  ListCategoriesInput,
  ServiceCategory,
  UpdateCategoryInput,
} from "@/lib/schemas/services";
import type { ServiceCategory as Row } from "@/prisma/generated/client";
import { requireAllLocations } from "@/server/auth/reach";
import { tenant, type Scope } from "@/server/auth/scope";
import { db } from "@/server/platform/database";
import { refuseDuplicate } from "@/server/platform/database-errors";
import { found, notFound } from "@/server/platform/errors";
import { transaction } from "@/server/platform/transaction";
import { listPage, matchingWords } from "@/server/trpc/lists";

const NAME_TAKEN = "Another category already has this name.";

function present(row: Row): ServiceCategory {
  return { ...row, ...recordOf(row) };
}

export async function createCategory(scope: Scope, input: CreateCategoryInput): Promise<ServiceCategory> {
  requireAllLocations(scope);
  const { _max } = await db().serviceCategory.aggregate({ where: tenant(scope), _max: { position: true } });
  const data = { ...tenant(scope), ...input, position: input.position ?? (_max.position ?? -1) + 1 };
  return present(await refuseDuplicate("name", NAME_TAKEN, db().serviceCategory.create({ data })));
}

export async function getCategory(scope: Scope, id: string): Promise<ServiceCategory> {
  const row = await db().serviceCategory.findUnique({ where: { ...tenant(scope), id } });
  return present(found(row, "SERVICE_CATEGORY_NOT_FOUND"));
}

export function listCategories(scope: Scope, input: ListCategoriesInput): Promise<Page<ServiceCategory>> {
  return listPage(input, {
    where: { ...tenant(scope), ...matchingWords(input.search, (name) => [{ name }]) },
    count: (query) => db().serviceCategory.count(query),
    find: (query) => db().serviceCategory.findMany(query),
    present,
  });
}

export async function updateCategory(scope: Scope, { id, ...data }: UpdateCategoryInput): Promise<ServiceCategory> {
  requireAllLocations(scope);
  await refuseDuplicate("name", NAME_TAKEN, db().serviceCategory.updateMany({ where: { ...tenant(scope), id }, data }));
  return getCategory(scope, id);
}

/** Its services stay, without a category. */
export function deleteCategory(scope: Scope, id: string): Promise<void> {
  requireAllLocations(scope);
  return transaction(async (tx) => {
    await tx.service.updateMany({ where: { ...tenant(scope), categoryId: id }, data: { categoryId: null } });
    const { count } = await tx.serviceCategory.deleteMany({ where: { ...tenant(scope), id } });
    if (count === 0) throw notFound("SERVICE_CATEGORY_NOT_FOUND");
  });
}
