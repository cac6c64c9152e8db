import * as z from "zod";
import { externalId, id, ids, name } from "./fields";
import { listInput, search } from "./lists";
import { idOut, importableOut } from "./outputs";
import { durationMinutes } from "./services";

export const createCustomerTypeInput = z.strictObject({
  name,
  isDefault: z.boolean().optional().describe("The type of those who have none. Only one can be."),
  serviceIds: ids().optional().describe("The services that it sees. Empty for all."),
  maxDurationMinutes: durationMinutes.nullish(),
  externalId,
});
export type CreateCustomerTypeInput = z.output<typeof createCustomerTypeInput>;
export const updateCustomerTypeInput = createCustomerTypeInput.partial().extend({ id });
export type UpdateCustomerTypeInput = z.output<typeof updateCustomerTypeInput>;

export const listCustomerTypesInput = listInput("name", "createdAt", "updatedAt").extend({ search });
export type ListCustomerTypesInput = z.output<typeof listCustomerTypesInput>;

export const customerTypeOutput = importableOut
  .extend({
    name: z.string(),
    isDefault: z.boolean(),
    serviceIds: z.array(idOut),
    maxDurationMinutes: z.number().nullable(),
  })
  .meta({ id: "CustomerType" });
export type CustomerType = z.infer<typeof customerTypeOutput>;
