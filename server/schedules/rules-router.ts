import * as z from "zod";
import { allocationOutput, createAllocationInput, updateAllocationInput } from "@/lib/schemas/allocations";
import * as blocks from "@/lib/schemas/blocks";
import * as lists from "@/lib/schemas/rule-owner";
import * as dates from "@/lib/schemas/special-dates";
import { collection } from "@/server/trpc/collection";
import { permitted, router } from "@/server/trpc/procedures";
import { createAllocation, deleteAllocation, getAllocation, listAllocations, updateAllocation } from "./allocations";
import { createBlock, deleteBlock, getBlock, listBlocks, updateBlock } from "./blocks";
import { createClosingDay, deleteClosingDay, getClosingDay, listClosingDays, updateClosingDay } from "./closing-days";
import {
  createDateOverride,
  deleteDateOverride,
  getDateOverride,
  listDateOverrides,
  updateDateOverride,
} from "./date-overrides";
import { holidayPlaces, importHolidays } from "./public-holidays";
import {
  createRecurringBlock,
  deleteRecurringBlock,
  getRecurringBlock,
  listRecurringBlocks,
  updateRecurringBlock,
} from "./recurring-blocks";

const access = { read: "schedules:read", write: "schedules:write" } as const;

export const blocksRouter = router(
  collection({
    ...access,
    path: "/blocks",
    one: "a block",
    output: blocks.blockOutput,
    list: [lists.listBlocksInput, listBlocks],
    get: getBlock,
    create: [blocks.createBlockInput, createBlock],
    update: [blocks.updateBlockInput, updateBlock],
    delete: deleteBlock,
  }),
);

export const recurringBlocksRouter = router(
  collection({
    ...access,
    path: "/recurring-blocks",
    one: "a recurring block",
    output: blocks.recurringBlockOutput,
    list: [lists.listRecurringBlocksInput, listRecurringBlocks],
    get: getRecurringBlock,
    create: [blocks.createRecurringBlockInput, createRecurringBlock],
    update: [blocks.updateRecurringBlockInput, updateRecurringBlock],
    delete: deleteRecurringBlock,
  }),
);

export const dateOverridesRouter = router(
  collection({
    ...access,
    path: "/date-overrides",
    one: "a date override",
    output: dates.dateOverrideOutput,
    list: [lists.listDateOverridesInput, listDateOverrides],
    get: getDateOverride,
    create: [dates.createDateOverrideInput, createDateOverride],
    update: [dates.updateDateOverrideInput, updateDateOverride],
    delete: deleteDateOverride,
  }),
);

export const allocationsRouter = router(
  collection({
    ...access,
    path: "/allocations",
    one: "an allocation",
    output: allocationOutput,
    list: [lists.listAllocationsInput, listAllocations],
    get: getAllocation,
    create: [createAllocationInput, createAllocation],
    update: [updateAllocationInput, updateAllocation],
    delete: deleteAllocation,
  }),
);

export const closingDaysRouter = router({
  ...collection({
    ...access,
    path: "/closing-days",
    one: "a closing day",
    output: dates.closingDayOutput,
    list: [lists.listClosingDaysInput, listClosingDays],
    get: getClosingDay,
    create: [dates.createClosingDayInput, createClosingDay],
    update: [dates.updateClosingDayInput, updateClosingDay],
    delete: deleteClosingDay,
  }),

  importHolidays: permitted(access.write)
    .meta({
      openapi: {
        method: "POST",
        path: "/closing-days/import-holidays",
        summary: "Close on a country's public holidays; gives the days that were added",
      },
    })
    .input(dates.importHolidaysInput)
    .output(z.array(dates.closingDayOutput))
    .mutation(({ ctx, input }) => importHolidays(ctx.scope, input)),

  holidayPlaces: permitted(access.read).query(holidayPlaces),
});
