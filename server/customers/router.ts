import { customerInput, customerOutput, listCustomersInput, updateCustomerInput } from "@/lib/schemas/customers";
import { collection } from "@/server/trpc/collection";
import { router } from "@/server/trpc/procedures";
import { createCustomer, deleteCustomer, getCustomer, listCustomers, updateCustomer } from "./customers";

export const customersRouter = router(
  collection({
    path: "/customers",
    one: "a customer",
    read: "customers:read",
    write: "customers:write",
    output: customerOutput,
    list: [listCustomersInput, listCustomers],
    get: getCustomer,
    create: [
      customerInput,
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
);
