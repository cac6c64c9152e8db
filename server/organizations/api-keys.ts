import { LIMITS } from "@/lib/limits";
import type { ApiKey, CreateApiKeyInput } from "@/lib/schemas/organizations";
import type { ApiKey as Row } from "@/prisma/generated/client";
import { audit } from "@/server/auth/audit";
import { tenant, type Scope } from "@/server/auth/scope";
import { now } from "@/server/platform/clock";
import { db, type Database } from "@/server/platform/database";
import { found, invalid } from "@/server/platform/errors";
import { hashToken, randomToken } from "@/server/platform/secrets";
import { transaction } from "@/server/platform/transaction";

export const API_KEY_PREFIX = "tr_live_";

function present({ id, name, hint, scopes, createdAt }: Row): ApiKey {
  return { id, name, hint, scopes, createdAt: createdAt.toISOString() };
}

/** Only the hash is stored, so this is the one time that the key can be shown. */
export async function createApiKey(
  database: Database,
  scope: Scope,
  input: CreateApiKeyInput,
  key: string = API_KEY_PREFIX + randomToken(),
): Promise<ApiKey & { key: string }> {
  if ((await database.apiKey.count({ where: { ...tenant(scope), revokedAt: null } })) >= LIMITS.apiKeys) {
    throw invalid("name", `An organization can have at most ${LIMITS.apiKeys} keys. Revoke one first.`);
  }
  const data = { ...tenant(scope), ...input, hint: key.slice(-4), keyHash: hashToken(key), createdAt: now() };
  const row = await database.apiKey.create({ data });
  await audit(database, scope, "api_key.created", { id: row.id, ...input });
  return { ...present(row), key };
}

export async function listApiKeys(scope: Scope): Promise<ApiKey[]> {
  const rows = await db().apiKey.findMany({ where: { ...tenant(scope), revokedAt: null }, orderBy: { id: "asc" } });
  return rows.map(present);
}

export async function revokeApiKey(scope: Scope, id: string): Promise<void> {
  const where = { ...tenant(scope), id, revokedAt: null };
  await transaction(async (tx) => {
    const [revoked] = await tx.apiKey.updateManyAndReturn({ where, data: { revokedAt: now() } });
    await audit(tx, scope, "api_key.revoked", { id, name: found(revoked, "API_KEY_NOT_FOUND").name });
  });
}
