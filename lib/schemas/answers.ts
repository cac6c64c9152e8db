import * as z from "zod";
import {
  type AnswerValue,
  applying,
  FIELD_TYPES,
  type FileValue,
  isFileValue,
  MUST_BE_TICKED,
} from "@/lib/custom-fields";
import { LIMITS } from "@/lib/limits";
import { looksLikePhone } from "@/lib/phone";
import type { CustomField } from "./custom-fields";
import { email, flag, id, line, phone, text } from "./fields";
import { idOut } from "./outputs";

export const NOT_A_PHONE = "Must be a phone number with its country code, such as +45 20 12 34 56.";

/** Each value is checked against its field, which only the operation knows. */
export const givenAnswers = z
  .record(z.string(), z.unknown())
  .describe("Text, a number, true or false, a list of options, or an upload's id. Null clears one.");
export type GivenAnswers = z.output<typeof givenAnswers>;

export const answersOut = z.array(
  z
    .object({
      key: z.string(),
      label: z.string().describe("As it was when the answer was given."),
      type: z.enum(FIELD_TYPES),
      value: z.union([
        z.string(),
        z.number(),
        z.boolean(),
        z.array(z.string()),
        z.object({ id: idOut, name: z.string(), size: z.number() }),
      ]),
    })
    .meta({ id: "Answer" }),
);

/** A file is only named here; the server looks it up. */
export type CheckedValue = Exclude<AnswerValue, FileValue> | Pick<FileValue, "id">;

function textWithin({ min, max }: CustomField, of: typeof line, longest: number): z.ZodString {
  return of(Math.min(max ?? longest, longest)).min(min ?? 0);
}

export function valueSchema(field: CustomField): z.ZodType<CheckedValue> {
  const { min, max, earliest, latest } = field;
  const option = z.string().refine((one) => field.options?.includes(one), "Must be one of the options.");
  switch (field.type) {
    case "TEXT":
      return textWithin(field, line, LIMITS.lineLength);
    case "LONG_TEXT":
      return textWithin(field, text, LIMITS.textLength);
    case "EMAIL":
      return email;
    case "PHONE":
      return phone.refine(looksLikePhone, NOT_A_PHONE);
    case "NUMBER":
      return z
        .number()
        .min(min ?? -LIMITS.answerNumber)
        .max(max ?? LIMITS.answerNumber);
    case "DATE":
      // Unlike the dates of a schedule, a date of birth may lie far back.
      return z.iso
        .date({ error: "Must be a date that exists, as YYYY-MM-DD.", abort: true })
        .refine((one) => !earliest || one >= earliest, `Must be ${earliest} or later.`)
        .refine((one) => !latest || one <= latest, `Must be ${latest} or earlier.`);
    case "CHECKBOX":
      return z.boolean();
    case "DROPDOWN":
      return option;
    case "MULTI_SELECT":
      return z
        .array(option)
        .max(LIMITS.fieldOptions)
        .transform((chosen) => field.options?.filter((one) => chosen.includes(one)) ?? [])
        .refine(({ length }) => length >= (min ?? 0), `Choose at least ${min}.`)
        .refine(({ length }) => length <= (max ?? Infinity), `Choose at most ${max}.`);
    case "FILE":
    case "IMAGE":
      return z.preprocess((given) => (isFileValue(given) ? given.id : given), id).transform((id) => ({ id }));
  }
}

function isEmpty(value: unknown): boolean {
  return (
    value == null || (typeof value === "string" ? value.trim() === "" : Array.isArray(value) && value.length === 0)
  );
}

async function check(field: CustomField, given: unknown): Promise<{ value?: CheckedValue; problem?: string }> {
  const { data: value, error } = valueSchema(field).safeParse(given);
  if (error) return { problem: error.issues[0]?.message };
  // The pattern engine is large, so a browser fetches it only for a form that needs it.
  if (field.pattern && !(await import("@/lib/pattern")).matchesPattern(field.pattern, String(value))) {
    return { problem: field.patternMessage ?? "Is not written in the expected way." };
  }
  return { value };
}

export interface AnswerRules {
  /** Nothing is required. */
  lenient?: boolean;
  /** What is stored. It stands where nothing else is given, even if its field would no longer take it. */
  kept?: Record<string, AnswerValue>;
}

/** The one check of answers, for the form and the server alike. It must be parsed asynchronously. */
export function answersSchema(
  fields: readonly CustomField[],
  { lenient, kept = {} }: AnswerRules = {},
): z.ZodType<Record<string, CheckedValue>, GivenAnswers | undefined> {
  return givenAnswers.default({}).transform(async (given, context) => {
    for (const key of Object.keys(given)) {
      if (!fields.some((field) => field.key === key)) flag(context, key.slice(0, 100), "Unknown field.");
    }
    const values = { ...kept, ...given };
    const checked: Record<string, CheckedValue> = {};
    for (const field of applying(fields, values)) {
      const { key } = field;
      const [value, before] = [values[key], kept[key]];
      if (field.required && !lenient && (isEmpty(value) || value === false)) {
        flag(context, key, field.type === "CHECKBOX" ? MUST_BE_TICKED : "Required.");
      } else if (before !== undefined && JSON.stringify(value) === JSON.stringify(before)) checked[key] = before;
      else if (!isEmpty(value)) {
        const { value: good, problem = "" } = await check(field, value);
        if (good === undefined) flag(context, key, problem);
        else checked[key] = good;
      }
    }
    return checked;
  });
}
