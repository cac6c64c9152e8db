import { COUNTRIES } from "@/lib/countries";
import type { Hours } from "@/lib/schemas/hours";
import type { Organization, SetupProgress, UpdateOrganizationInput } from "@/lib/schemas/organizations";
import { recordOf } from "@/lib/schemas/outputs";
import type { Organization as Row } from "@/prisma/generated/client";
import { tenant, type Scope } from "@/server/auth/scope";
import { jsonColumn, stored } from "@/server/platform/columns";
import { db } from "@/server/platform/database";
import { invalid } from "@/server/platform/errors";

function present(row: Row): Organization {
  return { ...row, ...recordOf(row), hours: stored<Hours>(row.hours) };
}

/** "UK" would pass for a code, and then no local phone number could be read. */
export function checkCountry(country: string | null | undefined): void {
  if (country && !COUNTRIES.includes(country)) throw invalid("country", "Must be a country code, such as DK or GB.");
}

export async function getOrganization(scope: Scope): Promise<Organization> {
  return present(await db().organization.findUniqueOrThrow({ where: { id: scope.organizationId } }));
}

export async function updateOrganization(scope: Scope, input: UpdateOrganizationInput): Promise<Organization> {
  checkCountry(input.country);
  const data = { ...input, hours: jsonColumn(input.hours) };
  return present(await db().organization.update({ where: { id: scope.organizationId }, data }));
}

export async function setupProgress(scope: Scope): Promise<SetupProgress> {
  const where = { ...tenant(scope), archivedAt: null };
  const [locations, resources, services, portals] = await Promise.all([
    db().location.count({ where }),
    db().resource.count({ where }),
    db().service.count({ where }),
    db().portal.count({ where: tenant(scope) }),
  ]);
  return { locations, resources, services, portals };
}
