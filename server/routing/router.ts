import * as z from "zod";
import {
  createCustomerTypeInput,
  customerTypeOutput,
  listCustomerTypesInput,
  updateCustomerTypeInput,
} from "@/lib/schemas/customer-types";
import { byId } from "@/lib/schemas/fields";
import {
  changeGroupsInput,
  competenceGroupOutput,
  createCompetenceGroupInput,
  createServiceGroupInput,
  listGroupsInput,
  membershipOutput,
  personsGroupsOutput,
  serviceGroupOutput,
  updateCompetenceGroupInput,
  updateServiceGroupInput,
} from "@/lib/schemas/groups";
import { collection } from "@/server/trpc/collection";
import { permitted, router } from "@/server/trpc/procedures";
import {
  createCompetenceGroup,
  deleteCompetenceGroup,
  getCompetenceGroup,
  listCompetenceGroups,
  updateCompetenceGroup,
} from "./competence-groups";
import {
  createCustomerType,
  deleteCustomerType,
  getCustomerType,
  listCustomerTypes,
  updateCustomerType,
} from "./customer-types";
import { changeGroups, groupsOf, membersOfServiceGroup } from "./memberships";
import {
  createServiceGroup,
  deleteServiceGroup,
  getServiceGroup,
  listServiceGroups,
  updateServiceGroup,
} from "./service-groups";

const access = { read: "catalog:read", write: "catalog:write" } as const;

export const customerTypesRouter = router(
  collection({
    read: "customers:read",
    write: "customers:write",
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

export const competenceGroupsRouter = router(
  collection({
    ...access,
    path: "/competence-groups",
    one: "a competence group",
    output: competenceGroupOutput,
    list: [listGroupsInput, listCompetenceGroups],
    get: getCompetenceGroup,
    create: [createCompetenceGroupInput, createCompetenceGroup],
    update: [updateCompetenceGroupInput, updateCompetenceGroup],
    delete: deleteCompetenceGroup,
  }),
);

export const serviceGroupsRouter = router({
  ...collection({
    ...access,
    path: "/service-groups",
    one: "a service group",
    output: serviceGroupOutput,
    list: [listGroupsInput, listServiceGroups],
    get: getServiceGroup,
    create: [createServiceGroupInput, createServiceGroup],
    update: [updateServiceGroupInput, updateServiceGroup],
    delete: deleteServiceGroup,
  }),
  members: permitted(access.read)
    .meta({
      openapi: {
        method: "GET",
        path: "/service-groups/{id}/members",
        summary: "List a service group's members, and why each is one",
      },
    })
    .input(byId)
    .output(z.array(membershipOutput))
    .query(({ ctx, input }) => membersOfServiceGroup(ctx.scope, input.id)),
});

function membershipChange(verb: "join" | "leave", summary: string) {
  return permitted(access.write)
    .meta({ openapi: { method: "POST", path: `/resources/{id}/${verb}-groups`, summary } })
    .input(changeGroupsInput)
    .output(personsGroupsOutput)
    .mutation(({ ctx, input }) => changeGroups(ctx.scope, input, verb === "join"));
}

export const groupMembershipsRouter = router({
  list: permitted(access.read)
    .meta({
      openapi: {
        method: "GET",
        path: "/resources/{id}/groups",
        summary: "List a person's groups, with the dates joined",
      },
    })
    .input(byId)
    .output(personsGroupsOutput)
    .query(({ ctx, input }) => groupsOf(ctx.scope, input.id)),
  join: membershipChange("join", "Add a person to several groups"),
  leave: membershipChange("leave", "Take a person out of several groups"),
});
