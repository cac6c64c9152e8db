import * as z from "zod";
import { LIMITS } from "../limits";
import { date, endTime, externalId, flag, id, startTime, wholeNumber } from "./fields";
import { weekday, weekdays } from "./hours";
import { dateOut, idOut, importableOut } from "./outputs";
import { checkDates } from "./rule-owner";

const allocation = z.strictObject({
  serviceId: id.nullish(),
  resourceId: id.nullish(),
  date: date.nullish().describe("For a single allocation."),
  weekdays: weekdays.nullish().describe("For a weekly allocation, with `startDate`."),
  startDate: date.nullish(),
  endDate: date.nullish().describe("Inclusive."),
  startTime,
  endTime,
  bookingsPerSlot: wholeNumber(1, LIMITS.seats).nullish().describe("In place of the service's capacity."),
  externalId,
});

export const createAllocationInput = allocation.superRefine((input, context) => {
  if (!input.serviceId && !input.resourceId) flag(context, "serviceId", "Give serviceId, resourceId or both.");
  const weekly = input.weekdays?.length || input.startDate || input.endDate;
  if (input.date && weekly) flag(context, "date", "Give either date, or weekdays with startDate.");
  if (input.date) return;
  if (!weekly && !input.weekdays) return flag(context, "date", "Give either date, or weekdays with startDate.");
  if (!input.weekdays?.length) flag(context, "weekdays", "Choose at least one weekday.");
  if (!input.startDate) flag(context, "startDate", "Required.");
  checkDates(input, context);
});
export type CreateAllocationInput = z.output<typeof createAllocationInput>;

export const updateAllocationInput = allocation.partial().extend({ id });
export type UpdateAllocationInput = z.output<typeof updateAllocationInput>;

export const allocationOutput = importableOut
  .extend({
    serviceId: idOut.nullable(),
    resourceId: idOut.nullable(),
    date: dateOut.nullable(),
    weekdays: z.array(weekday),
    startDate: dateOut.nullable(),
    endDate: dateOut.nullable(),
    startTime: z.string(),
    endTime: z.string(),
    bookingsPerSlot: z.number().nullable(),
  })
  .meta({ id: "Allocation" });
export type Allocation = z.infer<typeof allocationOutput>;
