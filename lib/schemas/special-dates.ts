import * as z from "zod";
import { LIMITS } from "../limits";
import { country, date, externalId, id, line, name, wholeNumber } from "./fields";
import { dayHours, timeWindowOut } from "./hours";
import { dateOut, idOut, importableOut } from "./outputs";
import { checkDates, checkOwner, ownerFields, ownerOut } from "./rule-owner";

const dateOverride = z.strictObject({ date, hours: dayHours.describe("An empty list closes the date."), externalId });

export const createDateOverrideInput = dateOverride.extend(ownerFields).superRefine(checkOwner);
export type CreateDateOverrideInput = z.output<typeof createDateOverrideInput>;

export const updateDateOverrideInput = dateOverride.partial().extend({ id });
export type UpdateDateOverrideInput = z.output<typeof updateDateOverrideInput>;

export const dateOverrideOutput = importableOut
  .extend({ ...ownerOut, date: dateOut, hours: z.array(timeWindowOut) })
  .meta({ id: "DateOverride" });
export type DateOverride = z.infer<typeof dateOverrideOutput>;

const closedLocation = id.nullish().describe("All locations when left out.");

const closingDay = z.strictObject({
  name,
  startDate: date,
  endDate: date.nullish().describe("Inclusive; the start date when left out."),
  externalId,
});

export const createClosingDayInput = closingDay.extend({ locationId: closedLocation }).superRefine(checkDates);
export type CreateClosingDayInput = z.output<typeof createClosingDayInput>;

export const updateClosingDayInput = closingDay.partial().extend({ id });
export type UpdateClosingDayInput = z.output<typeof updateClosingDayInput>;

export const closingDayOutput = importableOut
  .extend({ locationId: idOut.nullable(), name: z.string(), startDate: dateOut, endDate: dateOut })
  .meta({ id: "ClosingDay" });
export type ClosingDay = z.infer<typeof closingDayOutput>;

export const importHolidaysInput = z.strictObject({
  country,
  region: line(10).nullish().describe("A state or province, such as `BY` for Bavaria."),
  year: wholeNumber(LIMITS.years.min, LIMITS.years.max)
    .optional()
    .describe("From today to the end of next year when left out."),
  locationId: closedLocation,
});
export type ImportHolidaysInput = z.output<typeof importHolidaysInput>;
