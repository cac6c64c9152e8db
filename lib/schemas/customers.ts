import * as z from "zod";
import { LIMITS } from "../limits";
import { blankable, email, id, line, name } from "./fields";
import { listInput, search } from "./lists";
import { instantOut, recordOut } from "./outputs";

export const customerInput = z.strictObject({
  firstName: name,
  lastName: blankable(line(LIMITS.nameLength)),
  email: blankable(email),
  phone: blankable(line(40)).describe("With a country code, or as dialled in the organization's country."),
  marketingConsent: z.boolean().optional(),
});
export type CustomerInput = z.output<typeof customerInput>;

export const updateCustomerInput = customerInput.partial().extend({ id });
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
    marketingConsent: z.boolean(),
    marketingConsentAt: instantOut.nullable(),
  })
  .meta({ id: "Customer" });
export type Customer = z.infer<typeof customerOutput>;
