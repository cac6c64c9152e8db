import * as z from "zod";
import { LIMITS } from "../limits";
import { answersOut, givenAnswers } from "./answers";
import { blankable, email, externalId, id, ids, language, line, name, phone, text } from "./fields";
import { answerFilter, listInput, search } from "./lists";
import { channelPreference, givenChannelPreference } from "./messages";
import { idOut, importableOut, instantOut } from "./outputs";

export const customerInput = z.strictObject({
  firstName: name,
  lastName: blankable(line(LIMITS.nameLength)),
  email: blankable(email),
  phone: blankable(phone).describe("With a country code, or as dialled in the organization's country."),
  marketingConsent: z.boolean().optional(),
  language: language.nullish().describe("Of the emails to them."),
  answers: givenAnswers.optional().describe("To the organization's `customerFields`, by key."),
});
export type CustomerInput = z.output<typeof customerInput>;

export const GENDERS = ["FEMALE", "MALE", "OTHER"] as const;

/** A whole record. A booking's `customer`, and customers themselves, give only the part above. */
export const createCustomerInput = customerInput.extend({
  company: blankable(line(LIMITS.nameLength)),
  birthDate: z.iso
    .date({ error: "Must be a date that exists, as YYYY-MM-DD.", abort: true })
    .refine((date) => date >= "1900", "Must be in 1900 or later.")
    .nullish(),
  gender: z.enum(GENDERS).nullish(),
  notes: blankable(text()).describe("For staff only."),
  customerTypeId: id.nullish(),
  channelPreference: givenChannelPreference,
  externalId,
});
export type CreateCustomerInput = z.output<typeof createCustomerInput>;

export const updateCustomerInput = createCustomerInput.partial().extend({
  id,
  renameBookings: z
    .boolean()
    .optional()
    .describe("Gives the name to all their coming bookings. Otherwise it follows to those that had the old name."),
});
export type UpdateCustomerInput = z.output<typeof updateCustomerInput>;

/** What the list, and an export, can be narrowed by. */
export const customerFilters = z.strictObject({
  search: search.describe(
    `In name, email, company and phone, forgiving accents and a typo. Gives the ${LIMITS.customerMatches} best matches.`,
  ),
  email: z.array(email).max(LIMITS.pageSize.max).optional(),
  phone: z.array(phone).max(LIMITS.pageSize.max).optional().describe("The whole number, in any spelling."),
  communityId: ids().optional(),
  customerTypeId: ids().optional(),
  answer: answerFilter,
});
export type CustomerFilters = z.output<typeof customerFilters>;

/** Without a search, `relevance` is the order of `firstName`. */
export const listCustomersInput = listInput("relevance", "firstName", "createdAt", "updatedAt").extend(
  customerFilters.shape,
);
export type ListCustomersInput = z.output<typeof listCustomersInput>;

export const IDENTIFIER_TYPES = ["MEMBER_NUMBER", "BARCODE", "QR"] as const;

export const byCode = z.strictObject({ code: line(LIMITS.identifierLength).min(1) });

export const addIdentifierInput = byCode.extend({ id, type: z.enum(IDENTIFIER_TYPES) });
export type AddIdentifierInput = z.output<typeof addIdentifierInput>;

export const removeIdentifierInput = z.strictObject({ id, identifierId: id });
export type RemoveIdentifierInput = z.output<typeof removeIdentifierInput>;

export const identifierOutput = z
  .object({ id: idOut, type: z.enum(IDENTIFIER_TYPES), code: z.string() })
  .meta({ id: "Identifier" });
export type Identifier = z.infer<typeof identifierOutput>;

export const customerHistoryOutput = z
  .object({
    bookings: z.number(),
    upcoming: z.number(),
    attended: z.number().describe("Checked in or completed."),
    noShows: z.number(),
    cancellations: z.number(),
  })
  .meta({ id: "CustomerHistory" });
export type CustomerHistory = z.infer<typeof customerHistoryOutput>;

export const customerOutput = importableOut
  .extend({
    firstName: z.string(),
    lastName: z.string().nullable(),
    email: z.string().nullable(),
    phone: z.string().nullable(),
    company: z.string().nullable(),
    birthDate: z.string().nullable(),
    gender: z.enum(GENDERS).nullable(),
    notes: z.string().nullable(),
    customerTypeId: idOut.nullable(),
    channelPreference: channelPreference.nullable(),
    marketingConsent: z.boolean(),
    marketingConsentAt: instantOut.nullable(),
    language: language.nullable(),
    answers: answersOut,
    identifiers: z.array(identifierOutput),
    communityIds: z.array(idOut),
  })
  .meta({ id: "Customer" });
export type Customer = z.infer<typeof customerOutput>;
