import { type CrmSystem, SYSTEM_NAMES } from "@/lib/crm/names";
import type { CrmConnection, CrmConnectionInput } from "@/lib/schemas/crm";
import { audit } from "@/server/auth/audit";
import { type Scope, tenant } from "@/server/auth/scope";
import { db } from "@/server/platform/database";
import { seal, unseal } from "@/server/platform/encryption";
import { invalid } from "@/server/platform/errors";
import { outboundProblem } from "@/server/platform/outbound";
import { transaction } from "@/server/platform/transaction";
import { type CrmClient, CrmFailure } from "./clients/client";
import { dynamics } from "./clients/dynamics";
import { salesforce } from "./clients/salesforce";

const purposeOf = (organizationId: string, system: CrmSystem) => `${system} secret of ${organizationId}`;

export function listCrmConnections(scope: Scope): Promise<CrmConnection[]> {
  return db().crmConnection.findMany({ where: tenant(scope), orderBy: { system: "asc" } });
}

/** The secret must be given each time, so that a stored one never goes to another address. */
export function saveCrmConnection(
  scope: Scope,
  { system, clientSecret, url, ...ids }: CrmConnectionInput,
): Promise<CrmConnection> {
  const { organizationId } = scope;
  const problem = outboundProblem(new URL(url));
  if (problem) throw invalid("url", problem);
  const data = {
    ...ids,
    url: new URL(url).origin,
    sealedSecret: seal(purposeOf(organizationId, system), clientSecret),
  };
  return transaction(async (tx) => {
    await audit(tx, scope, "crm_connection.saved", { name: SYSTEM_NAMES[system] });
    return tx.crmConnection.upsert({
      where: { organizationId_system: { organizationId, system } },
      create: { organizationId, system, ...data },
      update: data,
    });
  });
}

export function removeCrmConnection(scope: Scope, system: CrmSystem): Promise<void> {
  return transaction(async (tx) => {
    const { count } = await tx.crmConnection.deleteMany({ where: { ...tenant(scope), system } });
    if (count > 0) await audit(tx, scope, "crm_connection.removed", { name: SYSTEM_NAMES[system] });
  });
}

export async function clientOf(organizationId: string, system: CrmSystem): Promise<CrmClient> {
  const row = await db().crmConnection.findFirst({ where: { organizationId, system } });
  const clientSecret = unseal(purposeOf(organizationId, system), row?.sealedSecret);
  if (!row || typeof clientSecret !== "string") throw new CrmFailure(`${SYSTEM_NAMES[system]} is not connected.`);
  return (system === "SALESFORCE" ? salesforce : dynamics)({ ...row, clientSecret });
}

export async function testCrmConnection(
  { organizationId }: Scope,
  system: CrmSystem,
): Promise<{ error: string | null }> {
  try {
    await (await clientOf(organizationId, system)).test();
    return { error: null };
  } catch (error) {
    if (error instanceof CrmFailure) return { error: error.message };
    throw error;
  }
}
