import { LIMITS } from "@/lib/limits";
import type { ApiKey, CreateApiKeyInput, RotationInput } from "@/lib/schemas/api-keys";
import { HOUR } from "@/lib/time/days";
import type { Prisma } from "@/prisma/generated/client";
import { audit } from "@/server/auth/audit";
import { memberOf, requirePermission, type Scope, tenant } from "@/server/auth/scope";
import { now } from "@/server/platform/clock";
import { type Database, db } from "@/server/platform/database";
import { AppError, found, invalid } from "@/server/platform/errors";
import { hashToken, randomToken } from "@/server/platform/secrets";
import { lock, transaction } from "@/server/platform/transaction";

export const API_KEY_PREFIX = "tr_live_";

const newSecret = (kind: ApiKey["kind"] = "KEY") => (kind === "KEY" ? API_KEY_PREFIX : "tr_secret_") + randomToken();

const include = { membership: { select: { user: { select: { name: true } } } } } as const;

const isOwnedBy = ({ actor }: Scope, { userId }: { userId: string | null }) =>
  actor.type === "MEMBER" && userId === actor.id;

function present(scope: Scope, row: Prisma.ApiKeyGetPayload<{ include: typeof include }>): ApiKey {
  const { id, name, kind, entraRole, hint, scopes, requestsPerMinute, requestsPerSecond } = row;
  return {
    ...{ id, name, kind, entraRole, hint, scopes, requestsPerMinute, requestsPerSecond },
    owner: row.membership?.user ?? null,
    isOwn: isOwnedBy(scope, row),
    createdAt: row.createdAt.toISOString(),
    expiresAt: row.expiresAt?.toISOString() ?? null,
    lastUsedAt: row.lastUsedAt?.toISOString() ?? null,
  };
}

const columnsOf = (key: string) => ({ hint: key.slice(-4), keyHash: hashToken(key) });

/** Only the hash is stored, so this is the one time that the key can be shown. */
export async function createApiKey(
  database: Database,
  scope: Scope,
  { personal, expiresAt, entra, ...input }: CreateApiKeyInput,
  key: string = newSecret(input.kind),
): Promise<ApiKey & { key: string }> {
  if (!personal) requirePermission(scope, "api-keys:manage");
  if (personal && input.kind === "ENTRA") throw invalid("personal", "An Entra app role cannot be personal.");
  if ((input.kind === "ENTRA") !== Boolean(entra))
    throw invalid("entra", "Must be given for an Entra app role, and only then.");
  if (expiresAt && new Date(expiresAt) <= now()) throw invalid("expiresAt", "Must be in the future.");
  if ((await database.apiKey.count({ where: { ...tenant(scope), revokedAt: null } })) >= LIMITS.apiKeys) {
    throw invalid("name", `An organization can have at most ${LIMITS.apiKeys} keys. Revoke one first.`);
  }
  const userId = personal ? memberOf(scope).id : null;
  const role = { entraTenantId: entra?.tenantId, entraAudience: entra?.audience, entraRole: entra?.role };
  const data = { ...tenant(scope), ...input, ...role, ...columnsOf(key), userId, expiresAt, createdAt: now() };
  const row = await database.apiKey.create({ data, include });
  await audit(database, scope, "api_key.created", { id: row.id, ...input });
  return { ...present(scope, row), key };
}

export async function listApiKeys(scope: Scope): Promise<ApiKey[]> {
  const where = { ...tenant(scope), revokedAt: null };
  return (await db().apiKey.findMany({ where, include, orderBy: { id: "asc" } })).map((row) => present(scope, row));
}

/** Everyone may change their own personal keys. */
async function lockKey(tx: Database, scope: Scope, id: string) {
  await lock(tx, [`api key ${id}`]);
  const row = found(
    await tx.apiKey.findFirst({ where: { ...tenant(scope), id, revokedAt: null } }),
    "API_KEY_NOT_FOUND",
  );
  const isOwn = isOwnedBy(scope, row);
  if (!isOwn) requirePermission(scope, "api-keys:manage");
  return { ...row, isOwn };
}

/** The key stays the same credential, with its scopes, its rate and its idempotency keys. */
export function rotateApiKey(scope: Scope, { id, overlapHours }: RotationInput): Promise<{ key: string }> {
  return transaction(async (tx) => {
    const { name, kind, keyHash: previousKeyHash, userId, isOwn } = await lockKey(tx, scope, id);
    if (userId && !isOwn) throw new AppError("FORBIDDEN", { message: "Only its maker can rotate a personal key." });
    if (kind === "ENTRA") throw invalid("id", "An Entra app role has no secret here.");
    const key = newSecret(kind);
    const previousExpiresAt = new Date(now().getTime() + overlapHours * HOUR);
    await tx.apiKey.update({ where: { id }, data: { ...columnsOf(key), previousKeyHash, previousExpiresAt } });
    await audit(tx, scope, "api_key.rotated", { id, name });
    return { key };
  });
}

export function revokeApiKey(scope: Scope, id: string): Promise<void> {
  return transaction(async (tx) => {
    const { name } = await lockKey(tx, scope, id);
    await tx.apiKey.update({ where: { id }, data: { revokedAt: now() } });
    await audit(tx, scope, "api_key.revoked", { id, name });
  });
}
