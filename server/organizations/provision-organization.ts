import { EVERY_SCOPE } from "@/lib/permissions";
import { provisionInput } from "@/lib/schemas/organizations";
import { systemScope } from "@/server/auth/scope";
import type { Database } from "@/server/platform/database";
import { refuseDuplicate } from "@/server/platform/database-errors";
import { transaction } from "@/server/platform/transaction";
import { validate } from "@/server/platform/validation";
import { createApiKey } from "./api-keys";
import { inviteOwner } from "./invitations";
import { checkCountry } from "./settings";

export interface Provisioned {
  organizationId: string;
  apiKey: string;
  inviteUrl: string;
}

export async function createOrganization(
  tx: Database,
  data: { name: string; slug: string; country?: string; currency?: string },
): Promise<string> {
  checkCountry(data.country);
  const created = tx.organization.create({ data, select: { id: true } });
  return (await refuseDuplicate("slug", "Another organization already has this address.", created)).id;
}

/** An empty organization, with a key that has every scope and an invitation for its owner. */
export async function provisionOrganization(input: unknown): Promise<Provisioned> {
  const { name, slug, ownerEmail } = validate(provisionInput, input);
  return transaction(async (tx) => {
    const scope = systemScope(await createOrganization(tx, { name, slug }));
    const { key } = await createApiKey(tx, scope, { name: "First key", scopes: [EVERY_SCOPE] });
    return { organizationId: scope.organizationId, apiKey: key, inviteUrl: await inviteOwner(tx, scope, ownerEmail) };
  });
}
