import * as z from "zod";
import { LANGUAGES } from "@/lib/i18n/languages";
import { addressIn, normalizeEmail } from "../email";
import { LIMITS } from "../limits";
import { isTimeZone } from "../time/zones";
import "./error-messages";

/** Gives a message for a wrong value, and leaves a missing one to "Required." */
const whenGiven = (message: string) => ({
  error: (issue: { input?: unknown }) => (issue.input == null ? undefined : issue.input === "" ? "Required." : message),
  abort: true,
});

// PostgreSQL cannot store NUL or half a surrogate pair, and the other control characters are never meant.
const UNPRINTABLE = /[^\P{Cc}\t\n\r]|\p{Cs}/u;

export function text(maxLength: number = LIMITS.textLength): z.ZodString {
  return z
    .string()
    .trim()
    .max(maxLength)
    .refine((value) => !UNPRINTABLE.test(value), "Must not contain control characters.");
}

export function line(maxLength: number = LIMITS.lineLength): z.ZodString {
  return text(maxLength).refine((value) => !/[\n\r]/.test(value), "Must be a single line.");
}

/** Optional text, where an empty form field means null. */
export function blankable(schema: z.ZodString): z.ZodOptional<z.ZodType<string | null, string | null>> {
  return schema
    .nullable()
    .transform((value) => value || null)
    .optional();
}

export function wholeNumber(min: number, max: number): z.ZodNumber {
  return z.number().int().min(min).max(max);
}

export const name = line(LIMITS.nameLength).min(1);

export const id = z.guid(whenGiven("Must be a UUID.")).toLowerCase();

export function ids(max: number = LIMITS.idsInList): z.ZodArray<typeof id> {
  return z
    .array(id)
    .max(max)
    .refine((values) => new Set(values).size === values.length, "Must not name the same one twice.");
}

export const externalId = blankable(line(LIMITS.externalIdLength)).describe(
  "Its id in another system. No two records of a kind can share one.",
);

export const byId = z.strictObject({ id });

/** Unlike no schema at all, this refuses unknown parameters. */
export const noInput = z.strictObject({}).optional();

export const slug = z
  .string()
  .trim()
  .min(1)
  .max(LIMITS.slugLength)
  .regex(/^(?:[a-z0-9]+(?:-[a-z0-9]+)*)?$/, "Use lower-case letters a–z, digits and single hyphens.");

/** For the parts of a page's address, which can hold what PostgreSQL refuses even to compare. */
export function isSlug(value: string): boolean {
  return slug.safeParse(value).success;
}

const EMAIL =
  /^[\p{L}\p{M}\p{N}!#$%&'*+/=?^_`{|}~-]+(?:\.[\p{L}\p{M}\p{N}!#$%&'*+/=?^_`{|}~-]+)*@(?:[\p{L}\p{M}\p{N}\p{So}·-]+\.)+[\p{L}\p{M}\p{N}-]{2,}$/u;

/** Accepts the empty string, so that it can be `blankable`; add `.min(1)` where it is required. */
export const email = z
  .string()
  .trim()
  .max(254, { abort: true })
  .overwrite((typed) => normalizeEmail(addressIn(typed)))
  .refine((value) => value === "" || EMAIL.test(value), "Must be an email address, such as name@example.com.")
  .meta({ format: "email" });

export const timeZone = z
  .string()
  .refine(isTimeZone, "Must be a time zone name, such as Europe/Copenhagen.")
  .meta({ example: "Europe/Copenhagen" });

const inYears = (value: string) => {
  const year = new Date(value).getUTCFullYear();
  return year >= LIMITS.years.min && year <= LIMITS.years.max;
};
const YEARS_RULE = { error: `Must be in the years ${LIMITS.years.min} to ${LIMITS.years.max}.`, abort: true };

export const date = z.iso.date(whenGiven("Must be a date that exists, as YYYY-MM-DD.")).refine(inYears, YEARS_RULE);

export const month = z
  .string()
  .regex(/^\d{4}-(?:0[1-9]|1[0-2])$/, "Must be a month, as YYYY-MM.")
  .refine((value) => value >= `${LIMITS.years.min}` && value <= `${LIMITS.years.max}-12`, "Is out of range.");

export const instant = z.iso
  .datetime({
    offset: true,
    ...whenGiven("Must be a date and time with an offset, such as 2027-06-07T09:00:00+02:00."),
  })
  .refine(inYears, YEARS_RULE);

export const startTime = z
  .string()
  .regex(/^(?:[01]\d|2[0-3]):[0-5]\d$/, whenGiven("Must be a time from 00:00 to 23:59."))
  .meta({ example: "09:00" });

export const endTime = z
  .string()
  .regex(/^(?:(?:[01]\d|2[0-3]):[0-5]\d|24:00)$/, whenGiven("Must be a time from 00:00 to 24:00."))
  .meta({ example: "17:00", description: "At or before the start means the next day." });

export const language = z.enum(LANGUAGES);

/** As typed. The server turns it into E.164, since that takes the organization's country and a large table. */
export const phone = line(40);

export const color = blankable(
  z
    .string()
    .trim()
    .toLowerCase()
    .regex(/^(?:#[\da-f]{6})?$/, "Must be a colour such as #17594a."),
);

export const country = z.string().regex(/^[A-Z]{2}$/, whenGiven("Must be a country code, such as DK."));

export const currency = z
  .string()
  .refine((code) => Intl.supportedValuesOf("currency").includes(code), "Must be a currency code, such as DKK.")
  .meta({ example: "DKK" });

export const money = z.strictObject({
  amount: z.number(whenGiven("Must be an amount.")).int().min(0).max(LIMITS.moneyAmount).describe("In minor units."),
  currency,
});

/** For cross-field checks: reports a problem on one field. */
export function flag(context: z.RefinementCtx, path: string | (string | number)[], message: string): void {
  context.addIssue({ code: "custom", path: typeof path === "string" ? [path] : path, message });
}
