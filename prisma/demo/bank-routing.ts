import type { CreateCustomerTypeInput } from "@/lib/schemas/customer-types";
import type { CreateCompetenceGroupInput } from "@/lib/schemas/groups";
import type { CreateLabelInput } from "@/lib/schemas/labels";
import { type Scope, tenant } from "@/server/auth/scope";
import { createLabel } from "@/server/catalog/labels";
import { createCustomer } from "@/server/customers/customers";
import { db } from "@/server/platform/database";
import { updatePortal } from "@/server/portals/portals";
import { createCompetenceGroup } from "@/server/routing/competence-groups";
import { createCustomerType } from "@/server/routing/customer-types";
import { createServiceGroup } from "@/server/routing/service-groups";

interface Bank {
  staff: Record<"freja" | "mads" | "amira" | "jonas" | "sofie" | "ingrid" | "emil", string>;
  services: Record<"mortgage" | "pension" | "newCustomer" | "startUp" | "wealth", string>;
  branchIds: string[];
}

async function addCustomerTypes(scope: Scope, { services: { mortgage, pension, newCustomer, startUp } }: Bank) {
  const add = async (input: CreateCustomerTypeInput) => (await createCustomerType(scope, input)).id;
  const types = {
    usual: await add({ name: "Private", isDefault: true, serviceIds: [mortgage, pension, newCustomer, startUp] }),
    business: await add({ name: "Business", serviceIds: [startUp, pension, newCustomer] }),
    student: await add({ name: "Student", serviceIds: [newCustomer, pension], maxDurationMinutes: 45 }),
  };
  // These see Wealth planning too, so only a customer's record or sign-in can give them.
  await add({ name: "Employee" });
  const customerTypeId = await add({ name: "Private banking" });
  await createCustomer(scope, {
    firstName: "Vera",
    lastName: "Rosenkrantz",
    email: "vera@example.com",
    customerTypeId,
  });
  return types;
}

export async function routeBank(scope: Scope, bank: Bank): Promise<void> {
  const { staff, services, branchIds } = bank;
  const types = await addCustomerTypes(scope, bank);
  const label = async (input: CreateLabelInput) => [(await createLabel(scope, input)).id];
  const firstLine = await label({
    name: "First line",
    color: "#17594a",
    tier: 1,
    description: "Tried before other teams.",
  });
  const secondLine = await label({ name: "Second line", color: "#b45309", tier: 2 });
  const certified = await label({ name: "Certified", color: "#1d4a7a", description: "Needs a certificate." });

  const group = async (input: CreateCompetenceGroupInput) => [(await createCompetenceGroup(scope, input)).id];
  const advisors = await group({ name: "Advisors", serviceIds: [services.newCustomer] });
  const housing = await group({
    name: "Housing",
    parentIds: advisors,
    serviceIds: [services.mortgage],
    resourceIds: [staff.mads, staff.jonas, staff.emil],
    labelIds: certified,
  });
  const savings = await group({
    name: "Savings",
    parentIds: advisors,
    serviceIds: [services.pension],
    resourceIds: [staff.sofie],
    labelIds: certified,
  });
  await group({
    name: "Senior advisors",
    parentIds: [...housing, ...savings],
    serviceIds: [services.wealth],
    resourceIds: [staff.freja, staff.amira, staff.ingrid],
  });
  const firms = await group({
    name: "Business banking",
    parentIds: advisors,
    serviceIds: [services.startUp],
    customerTypeIds: [types.usual, types.business],
    resourceIds: [staff.sofie, staff.mads],
  });

  await createServiceGroup(scope, {
    name: "Central team",
    email: "advice@example.com",
    skills: ["Remote advice"],
    serviceLevel: { meetingTypes: ["ONLINE", "TELEPHONE"] },
    maxMinutesPerDay: 240,
    labelIds: firstLine,
  });
  await createServiceGroup(scope, {
    name: "Business desk",
    email: "business@example.com",
    competenceGroupIds: firms,
    trigger: { customerTypeIds: [types.business], serviceIds: [services.startUp] },
    serviceLevel: { meetingTypes: ["PHYSICAL", "ONLINE", "OFFSITE"], locationIds: branchIds },
    labelIds: secondLine,
  });

  const { id } = await db().portal.findFirstOrThrow({ where: { ...tenant(scope), requiredMethod: null } });
  await updatePortal(scope, { id, customerTypeIds: Object.values(types) });
}
