import type * as z from "zod";
import { createBlockInput, type Block, type CreateBlockInput, type UpdateBlockInput } from "@/lib/schemas/blocks";
import type { Page } from "@/lib/schemas/lists";
import { recordOf } from "@/lib/schemas/outputs";
import type { listBlocksInput } from "@/lib/schemas/rule-owner";
import { addDays } from "@/lib/time/days";
import type { Block as Row } from "@/prisma/generated/client";
import { tenant, type Scope } from "@/server/auth/scope";
import { dateColumn } from "@/server/platform/columns";
import { db } from "@/server/platform/database";
import { found } from "@/server/platform/errors";
import { validate } from "@/server/platform/validation";
import { listPage } from "@/server/trpc/lists";
import { asInput, ownerFilter, requireRuleCovered } from "./ownership";

function present({ organizationId, ...row }: Row): Block {
  return { ...row, ...recordOf(row), startsAt: row.startsAt.toISOString(), endsAt: row.endsAt.toISOString() };
}

function columnsOf(input: CreateBlockInput) {
  return { ...input, startsAt: new Date(input.startsAt), endsAt: new Date(input.endsAt) };
}

export async function createBlock(scope: Scope, input: CreateBlockInput): Promise<Block> {
  await requireRuleCovered(scope, input);
  return present(await db().block.create({ data: { ...tenant(scope), ...columnsOf(input) } }));
}

export async function getBlock(scope: Scope, id: string): Promise<Block> {
  return present(found(await db().block.findFirst({ where: { ...ownerFilter(scope), id } }), "BLOCK_NOT_FOUND"));
}

/** A block has no zone, so the dates are read in UTC. */
export function listBlocks(scope: Scope, input: z.output<typeof listBlocksInput>): Promise<Page<Block>> {
  return listPage(input, {
    where: {
      ...ownerFilter(scope, input),
      endsAt: { gt: dateColumn(input.dateFrom) },
      startsAt: { lt: dateColumn(input.dateTo && addDays(input.dateTo, 1)) },
    },
    count: (query) => db().block.count(query),
    find: (query) => db().block.findMany(query),
    present,
  });
}

export async function updateBlock(scope: Scope, { id, ...changes }: UpdateBlockInput): Promise<Block> {
  const current = asInput(await getBlock(scope, id));
  await requireRuleCovered(scope, current);
  const input = validate(createBlockInput, { ...current, ...changes });
  await db().block.updateMany({ where: { ...tenant(scope), id }, data: columnsOf(input) });
  return getBlock(scope, id);
}

export async function deleteBlock(scope: Scope, id: string): Promise<void> {
  await requireRuleCovered(scope, await getBlock(scope, id));
  await db().block.deleteMany({ where: { ...tenant(scope), id } });
}
