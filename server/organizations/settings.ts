import { COUNTRIES } from "@/lib/countries";
import type { Mutable } from "@/lib/messages";
import { allMeetingLabels, type MeetingLabel } from "@/lib/routing";
import type { ChangeOrganizationInput } from "@/lib/schemas/currency-change";
import type { CustomField } from "@/lib/schemas/custom-fields";
import type { Hours } from "@/lib/schemas/hours";
import type { Organization, SetupProgress } from "@/lib/schemas/organizations";
import { recordOf } from "@/lib/schemas/outputs";
import type { Organization as Row } from "@/prisma/generated/client";
import { audit } from "@/server/auth/audit";
import { seenLocations, seenResources, seenServices } from "@/server/auth/reach";
import { type Scope, tenant } from "@/server/auth/scope";
import { fieldsColumn } from "@/server/fields/definitions";
import { jsonColumn, stored } from "@/server/platform/columns";
import { type Database, db } from "@/server/platform/database";
import { invalid } from "@/server/platform/errors";
import { lock, transaction } from "@/server/platform/transaction";
import { changedFields } from "@/server/trpc/audit-record";
import { convertPrices } from "./convert-prices";

function present(row: Row): Organization {
  return {
    ...row,
    ...recordOf(row),
    hours: stored<Hours>(row.hours),
    mutedNotifications: row.mutedNotifications as Mutable[],
    meetingTypes: allMeetingLabels(stored<MeetingLabel[]>(row.meetingTypes)),
    customerFields: stored<CustomField[]>(row.customerFields),
    orderFields: stored<CustomField[]>(row.orderFields),
    paymentMethods: row.paymentMethods.filter((method) => method !== "DEPOSIT"),
  };
}

/** "UK" would pass for a code, and then no local phone number could be read. */
export function checkCountry(country: string | null | undefined): void {
  if (country && !COUNTRIES.includes(country)) throw invalid("country", "Must be a country code, such as DK or GB.");
}

export async function getOrganization(scope: Scope, database: Database = db()): Promise<Organization> {
  return present(await database.organization.findUniqueOrThrow({ where: { id: scope.organizationId } }));
}

export async function zoneOfOrganization(scope: Scope, database: Database = db()): Promise<string> {
  const { timeZone, locations } = await database.organization.findUniqueOrThrow({
    where: { id: scope.organizationId },
    select: {
      timeZone: true,
      locations: { where: { archivedAt: null }, select: { timeZone: true }, orderBy: { id: "asc" }, take: 1 },
    },
  });
  return timeZone ?? locations[0]?.timeZone ?? "UTC";
}

export async function updateOrganization(
  scope: Scope,
  { exchangeRate, ...input }: ChangeOrganizationInput,
): Promise<Organization> {
  checkCountry(input.country);
  const customerFields = fieldsColumn("customerFields", input.customerFields);
  const data = {
    ...input,
    hours: jsonColumn(input.hours),
    customerFields,
    orderFields: fieldsColumn("orderFields", input.orderFields),
  };
  return transaction(async (tx) => {
    // Two changes of currency at once must not both convert the prices.
    await lock(tx, [`settings of ${scope.organizationId}`]);
    const before = await getOrganization(scope, tx);
    const after = present(await tx.organization.update({ where: { id: scope.organizationId }, data }));
    // A program that gives no rate sets the prices itself. A member is stopped until they give one.
    if (after.currency !== before.currency && (exchangeRate || scope.actor.type === "MEMBER")) {
      await convertPrices(tx, scope, { from: before.currency, to: after.currency, rate: exchangeRate ?? undefined });
    }
    const fields = changedFields(before, after);
    if (fields.length > 0) await audit(tx, scope, "organization.updated", { fields });
    return after;
  });
}

export async function setupProgress(scope: Scope): Promise<SetupProgress> {
  const inUse = <Where>(seen: Where) => ({ where: { ...seen, archivedAt: null } });
  const [locations, resources, services, portals] = await Promise.all([
    db().location.count(inUse(seenLocations(scope))),
    db().resource.count(inUse(seenResources(scope))),
    db().service.count(inUse(seenServices(scope))),
    db().portal.count({ where: tenant(scope) }),
  ]);
  return { locations, resources, services, portals };
}
