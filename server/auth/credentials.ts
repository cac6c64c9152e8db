import { MINUTE } from "@/lib/time/days";
import type { ApiKey, Prisma } from "@/prisma/generated/client";
import { now } from "@/server/platform/clock";
import { db } from "@/server/platform/database";
import { AppError } from "@/server/platform/errors";
import { gathering } from "@/server/platform/gathering";
import { hashToken } from "@/server/platform/secrets";
import { ACCESS_TOKEN_PREFIX, grantOf } from "./access-tokens";
import { claimsIn, verifyEntraToken } from "./entra-tokens";
import { clientInclude, type ClientRow, clientScope, type Scope } from "./scope";

export interface Credential {
  id: string;
  scope: Scope;
  /** Where the operator has set others than the usual. */
  requestsPerMinute: number | null;
  requestsPerSecond: number | null;
}

const unauthorized = (message: string) => new AppError("UNAUTHORIZED", { message });

function withSecret(kind: ApiKey["kind"], hash: string): Prisma.ApiKeyWhereInput {
  return {
    kind,
    revokedAt: null,
    OR: [{ keyHash: hash }, { previousKeyHash: hash, previousExpiresAt: { gt: now() } }],
  };
}

const hasExpired = ({ expiresAt }: ApiKey) => expiresAt !== null && expiresAt <= now();

/** `scopes` are those of the token, where one stands for the row. */
async function credentialOf(row: ClientRow | null, scopes?: string[]): Promise<Credential> {
  if (!row) throw unauthorized("The API key is unknown or revoked.");
  const { id, lastUsedAt, requestsPerMinute, requestsPerSecond } = row;
  if (hasExpired(row)) throw unauthorized(`The API key expired at ${row.expiresAt?.toISOString()}.`);
  const scope = clientScope({ ...row, scopes: scopes ?? row.scopes });
  // To the minute, so that a busy key does not write with every request.
  if (now().getTime() - (lastUsedAt?.getTime() ?? 0) >= MINUTE)
    await db().apiKey.updateMany({ where: { id }, data: { lastUsedAt: now() } });
  return { id, scope, requestsPerMinute, requestsPerSecond };
}

const find = (where: Prisma.ApiKeyWhereInput) => db().apiKey.findFirst({ where, include: clientInclude });

/** It has the scopes of all of its app roles that the organization has mapped. */
async function entraCredential(token: string, organizationId: string | null): Promise<Credential> {
  const claims = claimsIn(token);
  const where = { revokedAt: null, entraTenantId: claims.tid.toLowerCase(), entraAudience: claims.aud };
  const mapped = await db().apiKey.findMany({ where, include: clientInclude, orderBy: { id: "asc" } });
  const rows = mapped.filter((row) => claims.roles.includes(row.entraRole ?? "") && !hasExpired(row));
  if (rows.length === 0) throw unauthorized("No organization accepts this token's tenant, audience and app roles.");
  await verifyEntraToken(token, claims);
  const named = rows.filter((row) => row.organizationId === organizationId);
  // Any organization can name any tenant, so the token alone must never choose between two.
  if (named.length === 0 && new Set(rows.map((row) => row.organizationId)).size > 1) {
    throw new AppError("FORBIDDEN", { message: "Several organizations accept this token. Name yours in X-Tenant-Id." });
  }
  const own = named.length > 0 ? named : rows;
  const credential = await credentialOf(
    own[0] ?? null,
    own.flatMap(({ scopes }) => scopes),
  );
  return {
    ...credential,
    id: `${credential.scope.organizationId} ${where.entraTenantId} ${claims.azp ?? claims.appid}`,
  };
}

const gatherLookUps = gathering<Credential>();

/** For whatever follows `Bearer`: an API key, one of our access tokens, or one of Entra's. */
export async function bearerCredential(bearer: string, organizationId: string | null = null): Promise<Credential> {
  if (bearer.startsWith(ACCESS_TOKEN_PREFIX)) {
    const { secretHash, scopes } = grantOf(bearer);
    return credentialOf(await find(withSecret("CLIENT", secretHash)), scopes);
  }
  if (bearer.startsWith("eyJ")) return entraCredential(bearer, organizationId);
  const hash = hashToken(bearer);
  return (await gatherLookUps(hash, () => find(withSecret("KEY", hash)).then(credentialOf))).result;
}

/** An OAuth client, which can only ask for a token. */
export async function clientCredential(clientId: string, secret: string): Promise<Credential> {
  const row = await find(withSecret("CLIENT", hashToken(secret)));
  if (row?.id !== clientId) throw unauthorized("The client is unknown or revoked, or its secret is wrong.");
  return credentialOf(row);
}
