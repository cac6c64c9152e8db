import * as z from "zod";
import { LIMITS } from "../limits";
import { FREQUENCIES } from "../time/recurrence";
import { toMillis } from "../time/zones";
import {
  blankable,
  date,
  endTime,
  externalId,
  flag,
  id,
  instant,
  line,
  name,
  startTime,
  timeZone,
  wholeNumber,
} from "./fields";
import { weekday, weekdays } from "./hours";
import { dateOut, importableOut, instantOut } from "./outputs";
import { checkDates, checkOwner, ownerFields, ownerOut } from "./rule-owner";

export const BLOCK_REASONS = ["HOLIDAY", "SICK", "OUT_OF_OFFICE", "MAINTENANCE", "OTHER"] as const;
const reason = z.enum(BLOCK_REASONS);

const block = z.strictObject({
  startsAt: instant,
  endsAt: instant,
  reason: reason.optional(),
  note: blankable(line()).describe("For staff; customers never see it."),
  externalId,
});

export const createBlockInput = block.extend(ownerFields).superRefine((input, context) => {
  checkOwner(input, context);
  if (toMillis(input.endsAt) <= toMillis(input.startsAt)) flag(context, "endsAt", "Must be after the start.");
});
export type CreateBlockInput = z.output<typeof createBlockInput>;

export const updateBlockInput = block.partial().extend({ id });
export type UpdateBlockInput = z.output<typeof updateBlockInput>;

export const blockOutput = importableOut
  .extend({ ...ownerOut, startsAt: instantOut, endsAt: instantOut, reason, note: z.string().nullable() })
  .meta({ id: "Block" });
export type Block = z.infer<typeof blockOutput>;

const frequency = z.enum(FREQUENCIES);

const recurringBlock = z.strictObject({
  name,
  frequency,
  interval: wholeNumber(1, LIMITS.recurrenceInterval).optional(),
  weekdays: weekdays.nullish().describe("For `WEEKLY` and `BIWEEKLY`."),
  monthDay: wholeNumber(1, 31).nullish().describe("For `MONTHLY`; the start date's when left out."),
  startDate: date,
  endDate: date.nullish().describe("Inclusive."),
  startTime,
  endTime,
  timeZone,
  externalId,
});

export function takesWeekdays(rule: { frequency: z.infer<typeof frequency> }): boolean {
  return rule.frequency === "WEEKLY" || rule.frequency === "BIWEEKLY";
}

export const createRecurringBlockInput = recurringBlock.extend(ownerFields).superRefine((input, context) => {
  checkOwner(input, context);
  checkDates(input, context);
  if (takesWeekdays(input) && !input.weekdays?.length) flag(context, "weekdays", "Choose at least one weekday.");
  if (!takesWeekdays(input) && input.weekdays?.length)
    flag(context, "weekdays", "Only weekly and biweekly rules take weekdays.");
  if (input.frequency !== "MONTHLY" && input.monthDay)
    flag(context, "monthDay", "Only monthly rules take a day of the month.");
});
export type CreateRecurringBlockInput = z.output<typeof createRecurringBlockInput>;

export const updateRecurringBlockInput = recurringBlock.partial().extend({ id });
export type UpdateRecurringBlockInput = z.output<typeof updateRecurringBlockInput>;

export const recurringBlockOutput = importableOut
  .extend({
    ...ownerOut,
    name: z.string(),
    frequency,
    interval: z.number(),
    weekdays: z.array(weekday),
    monthDay: z.number().nullable(),
    startDate: dateOut,
    endDate: dateOut.nullable(),
    startTime: z.string(),
    endTime: z.string(),
    timeZone: z.string(),
  })
  .meta({ id: "RecurringBlock" });
export type RecurringBlock = z.infer<typeof recurringBlockOutput>;
