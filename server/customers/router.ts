import {
  communityMemberInput,
  communityOutput,
  createCommunityInput,
  listCommunitiesInput,
  updateCommunityInput,
} from "@/lib/schemas/communities";
import {
  addIdentifierInput,
  byCode,
  createCustomerInput,
  customerHistoryOutput,
  customerOutput,
  identifierOutput,
  listCustomersInput,
  removeIdentifierInput,
  updateCustomerInput,
} from "@/lib/schemas/customers";
import { byId } from "@/lib/schemas/fields";
import { collection } from "@/server/trpc/collection";
import { permitted, router } from "@/server/trpc/procedures";
import {
  createCommunity,
  deleteCommunity,
  getCommunity,
  listCommunities,
  setMembership,
  updateCommunity,
} from "./communities";
import { maskedCpr, revealCpr } from "./cpr";
import { createCustomer, deleteCustomer, getCustomer, listCustomers, updateCustomer } from "./customers";
import { customerHistory } from "./history";
import { addIdentifier, customerByCode, removeIdentifier } from "./identifiers";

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

  lookup: permitted(access.read)
    .meta({ openapi: { method: "GET", path: "/customers/lookup", summary: "Find the customer who has a code" } })
    .input(byCode)
    .output(customerOutput)
    .query(({ ctx, input }) => customerByCode(ctx.scope, input.code)),

  history: permitted(access.read)
    .meta({ openapi: { method: "GET", path: "/customers/{id}/history", summary: "Count a customer's bookings" } })
    .input(byId)
    .output(customerHistoryOutput)
    .query(({ ctx, input }) => customerHistory(ctx.scope, input.id)),

  addIdentifier: permitted(access.write)
    .meta({
      openapi: {
        method: "POST",
        path: "/customers/{id}/identifiers",
        summary: "Give a customer a code",
        creates: true,
        errors: ["ALREADY_EXISTS"],
      },
    })
    .input(addIdentifierInput)
    .output(identifierOutput)
    .mutation(({ ctx, input }) => addIdentifier(ctx.scope, input)),

  removeIdentifier: permitted(access.write)
    .meta({
      openapi: { method: "DELETE", path: "/customers/{id}/identifiers/{identifierId}", summary: "Remove a code" },
    })
    .input(removeIdentifierInput)
    .mutation(({ ctx, input }) => removeIdentifier(ctx.scope, input)),

  // Neither is a REST route: a CPR number never leaves for another program.
  maskedCpr: permitted(access.read)
    .input(byId)
    .query(({ ctx, input }) => maskedCpr(ctx.scope, input.id)),
  revealCpr: permitted("cpr:reveal")
    .meta({ safeToRepeat: true })
    .input(byId)
    .mutation(({ ctx, input }) => revealCpr(ctx.scope, input.id)),
});

export const communitiesRouter = router({
  ...collection({
    ...access,
    path: "/communities",
    one: "a community",
    output: communityOutput,
    list: [listCommunitiesInput, listCommunities],
    get: getCommunity,
    create: [createCommunityInput, createCommunity],
    update: [updateCommunityInput, updateCommunity],
    delete: deleteCommunity,
  }),

  addMember: permitted(access.write)
    .meta({ openapi: { method: "POST", path: "/communities/{id}/members", summary: "Add a customer to a community" } })
    .input(communityMemberInput)
    .output(communityOutput)
    .mutation(({ ctx, input }) => setMembership(ctx.scope, input, true)),

  removeMember: permitted(access.write)
    .meta({
      openapi: {
        method: "DELETE",
        path: "/communities/{id}/members/{customerId}",
        summary: "Take a customer out of a community",
      },
    })
    .input(communityMemberInput)
    .mutation(async ({ ctx, input }) => {
      await setMembership(ctx.scope, input, false);
    }),
});
