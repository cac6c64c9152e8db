import type * as z from "zod";
import { checkDateOrder } from "./availability";
import { date, flag, id, ids } from "./fields";
import { listInput } from "./lists";
import { idOut } from "./outputs";

/** A rule belongs to exactly one of these. */
export const ownerFields = { locationId: id.nullish(), serviceId: id.nullish(), resourceId: id.nullish() };

export type Owner = Partial<Record<keyof typeof ownerFields, string | null>>;

export const ownerOut = { locationId: idOut.nullable(), serviceId: idOut.nullable(), resourceId: idOut.nullable() };

export function checkOwner({ locationId, serviceId, resourceId }: Owner, context: z.RefinementCtx): void {
  if ([locationId, serviceId, resourceId].filter(Boolean).length !== 1) {
    flag(context, "resourceId", "Give exactly one of locationId, serviceId and resourceId.");
  }
}

export function checkDates(
  rule: { startDate?: string | null; endDate?: string | null },
  context: z.RefinementCtx,
): void {
  const { startDate, endDate } = rule;
  if (startDate && endDate && endDate < startDate) flag(context, "endDate", "Must not be before the start date.");
}

const dateFilters = {
  dateFrom: date.optional().describe("Only what lasts until this date or later."),
  dateTo: date.optional().describe("Only what begins on this date or earlier."),
};
const ownerFilters = { locationId: ids().optional(), serviceId: ids().optional(), resourceId: ids().optional() };
const ruleFilters = { ...ownerFilters, ...dateFilters };
const TIMESTAMPS = ["createdAt", "updatedAt"] as const;

export const listBlocksInput = listInput("startsAt", ...TIMESTAMPS)
  .extend(ruleFilters)
  .superRefine(checkDateOrder);
export const listRecurringBlocksInput = listInput("name", ...TIMESTAMPS)
  .extend(ruleFilters)
  .superRefine(checkDateOrder);
export const listDateOverridesInput = listInput("date", ...TIMESTAMPS)
  .extend(ruleFilters)
  .superRefine(checkDateOrder);

export const listAllocationsInput = listInput("startDate", ...TIMESTAMPS)
  .extend({ serviceId: ownerFilters.serviceId, resourceId: ownerFilters.resourceId, ...dateFilters })
  .superRefine(checkDateOrder);

export const listClosingDaysInput = listInput("startDate", ...TIMESTAMPS)
  .extend({
    locationId: ownerFilters.locationId.describe("The organization's own are listed as well."),
    ...dateFilters,
  })
  .superRefine(checkDateOrder);
