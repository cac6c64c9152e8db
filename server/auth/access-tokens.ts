import { LIMITS } from "@/lib/limits";
import { MINUTE } from "@/lib/time/days";
import { now } from "@/server/platform/clock";
import { seal, unseal } from "@/server/platform/encryption";
import { AppError } from "@/server/platform/errors";

export const ACCESS_TOKEN_PREFIX = "tr_access_";

const PURPOSE = "access token";

/** It names the secret that got it, and so ends when that one does. */
interface Grant {
  secretHash: string;
  scopes: string[];
  expiresAt: number;
}

export function issueAccessToken(secretHash: string, scopes: string[]): string {
  const grant: Grant = { secretHash, scopes, expiresAt: now().getTime() + LIMITS.accessTokenMinutes * MINUTE };
  return ACCESS_TOKEN_PREFIX + seal(PURPOSE, grant);
}

export function grantOf(token: string): Grant {
  const grant = unseal(PURPOSE, token) as Grant | undefined;
  if (grant && grant.expiresAt > now().getTime()) return grant;
  throw new AppError("UNAUTHORIZED", { message: "The access token is unknown or has expired." });
}
