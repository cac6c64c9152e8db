import type * as z from "zod";
import type { CreatePatternInput, Pattern, updatePatternInput } from "@/lib/schemas/crm";
import type { Page } from "@/lib/schemas/lists";
import type { ListByNameInput } from "@/lib/schemas/pricing";
import { type Scope, tenant } from "@/server/auth/scope";
import { db } from "@/server/platform/database";
import { AppError } from "@/server/platform/errors";
import { listPage } from "@/server/trpc/lists";
import { planOf } from "./plan";
import { byName, changingSetUp, definitionsOf, getPattern, newRow, presentPattern } from "./set-up";

export function listPatterns(scope: Scope, input: ListByNameInput): Promise<Page<Pattern>> {
  return listPage(input, {
    where: byName(scope, input.search),
    count: (query) => db().entityPattern.count(query),
    find: (query) => db().entityPattern.findMany(query),
    present: presentPattern,
  });
}

export function createPattern(scope: Scope, { links = [], ...input }: CreatePatternInput): Promise<Pattern> {
  return changingSetUp(scope, async () => {
    planOf({ ...input, links }, await definitionsOf(scope.organizationId));
    const data = { ...input, links, ...newRow(scope, input, await db().entityPattern.count({ where: tenant(scope) })) };
    return presentPattern(await db().entityPattern.create({ data }));
  });
}

export function updatePattern(scope: Scope, { id, ...data }: z.output<typeof updatePatternInput>): Promise<Pattern> {
  return changingSetUp(scope, async () => {
    planOf({ ...(await getPattern(scope, id)), ...data }, await definitionsOf(scope.organizationId));
    return presentPattern(await db().entityPattern.update({ where: { id }, data }));
  });
}

/** Its runs go with it. */
export function deletePattern(scope: Scope, id: string): Promise<unknown> {
  return changingSetUp(scope, async () => {
    const mapping = await db().crmMapping.findFirst({ where: { patternId: id } });
    if (mapping) throw new AppError("CRM_SET_UP_IN_USE", { message: `The mapping “${mapping.name}” uses it.` });
    return db().entityPattern.deleteMany({ where: { ...tenant(scope), id } });
  });
}
