import type * as z from "zod";
import type { CreateDefinitionInput, Definition, updateDefinitionInput } from "@/lib/schemas/crm";
import type { Page } from "@/lib/schemas/lists";
import type { ListByNameInput } from "@/lib/schemas/pricing";
import { type Scope, tenant } from "@/server/auth/scope";
import { db } from "@/server/platform/database";
import { found } from "@/server/platform/errors";
import { listPage } from "@/server/trpc/lists";
import { byName, changingSetUp, newRow, presentDefinition } from "./set-up";

export async function getDefinition(scope: Scope, id: string): Promise<Definition> {
  return presentDefinition(
    found(await db().entityDefinition.findFirst({ where: { ...tenant(scope), id } }), "ENTITY_DEFINITION_NOT_FOUND"),
  );
}

export function listDefinitions(scope: Scope, input: ListByNameInput): Promise<Page<Definition>> {
  return listPage(input, {
    where: byName(scope, input.search),
    count: (query) => db().entityDefinition.count(query),
    find: (query) => db().entityDefinition.findMany(query),
    present: presentDefinition,
  });
}

export function createDefinition(scope: Scope, input: CreateDefinitionInput): Promise<Definition> {
  return changingSetUp(scope, async () => {
    const data = { ...input, ...newRow(scope, input, await db().entityDefinition.count({ where: tenant(scope) })) };
    return presentDefinition(await db().entityDefinition.create({ data }));
  });
}

export function updateDefinition(
  scope: Scope,
  { id, ...data }: z.output<typeof updateDefinitionInput>,
): Promise<Definition> {
  return changingSetUp(scope, async () =>
    presentDefinition(await db().entityDefinition.update({ where: { ...tenant(scope), id }, data })),
  );
}

export function deleteDefinition(scope: Scope, id: string): Promise<unknown> {
  return changingSetUp(scope, () => db().entityDefinition.deleteMany({ where: { ...tenant(scope), id } }));
}
