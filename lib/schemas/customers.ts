import * as z from "zod";
import { LIMITS } from "../limits";
import { answersOut, givenAnswers } from "./answers";
import { blankable, email, id, language, line, name, phone } from "./fields";
import { listInput, search } from "./lists";
import { idOut, instantOut, recordOut } from "./outputs";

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

export const updateCustomerInput = customerInput.partial().extend({ id, customerTypeId: id.nullish() });
export type UpdateCustomerInput = z.output<typeof updateCustomerInput>;

export const listCustomersInput = listInput("firstName", "createdAt", "updatedAt").extend({
  search,
  email: z.array(email).max(LIMITS.pageSize.max).optional(),
});
export type ListCustomersInput = z.output<typeof listCustomersInput>;

export const customerOutput = recordOut
  .extend({
    firstName: z.string(),
    lastName: z.string().nullable(),
    email: z.string().nullable(),
    phone: z.string().nullable(),
    customerTypeId: idOut.nullable(),
    marketingConsent: z.boolean(),
    marketingConsentAt: instantOut.nullable(),
    language: language.nullable(),
    answers: answersOut,
  })
  .meta({ id: "Customer" });
export type Customer = z.infer<typeof customerOutput>;

export const createCustomerTypeInput = z.strictObject({ name });
export const updateCustomerTypeInput = createCustomerTypeInput.partial().extend({ id });

export const listCustomerTypesInput = listInput("name", "createdAt", "updatedAt").extend({ search });
export type ListCustomerTypesInput = z.output<typeof listCustomerTypesInput>;

export const customerTypeOutput = recordOut.extend({ name: z.string() }).meta({ id: "CustomerType" });
export type CustomerType = z.infer<typeof customerTypeOutput>;
