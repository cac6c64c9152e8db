import {
  createCustomerInput,
  createCustomerTypeInput,
  customerOutput,
  customerTypeOutput,
  listCustomersInput,
  listCustomerTypesInput,
  updateCustomerInput,
  updateCustomerTypeInput,
} from "@/lib/schemas/customers";
import { byId } from "@/lib/schemas/fields";
import { collection } from "@/server/trpc/collection";
import { permitted, router } from "@/server/trpc/procedures";
import { maskedCpr, revealCpr } from "./cpr";
import {
  createCustomerType,
  deleteCustomerType,
  getCustomerType,
  listCustomerTypes,
  updateCustomerType,
} from "./customer-types";
import { createCustomer, deleteCustomer, getCustomer, listCustomers, updateCustomer } from "./customers";

const access = { read: "customers:read", write: "customers:write" } as const;

export const customersRouter = router({
  ...collection({
    ...access,
    path: "/customers",
    one: "a customer",
    output: customerOutput,
    list: [listCustomersInput, listCustomers],
    get: getCustomer,
    create: [
      createCustomerInput,
      async (scope, input, reply) => {
        const { customer, existing } = await createCustomer(scope, input);
        reply.existing = existing;
        return customer;
      },
    ],
    whenExisting: "A customer already has this email address or, without one, this phone and name.",
    update: [updateCustomerInput, updateCustomer],
    delete: deleteCustomer,
  }),

  // Neither is a REST route: a CPR number never leaves for another program.
  maskedCpr: permitted(access.read)
    .input(byId)
    .query(({ ctx, input }) => maskedCpr(ctx.scope, input.id)),
  revealCpr: permitted("cpr:reveal")
    .input(byId)
    .mutation(({ ctx, input }) => revealCpr(ctx.scope, input.id)),
});

export const customerTypesRouter = router(
  collection({
    ...access,
    path: "/customer-types",
    one: "a customer type",
    output: customerTypeOutput,
    list: [listCustomerTypesInput, listCustomerTypes],
    get: getCustomerType,
    create: [createCustomerTypeInput, createCustomerType],
    update: [updateCustomerTypeInput, updateCustomerType],
    delete: deleteCustomerType,
  }),
);
