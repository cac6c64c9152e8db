import { bearerCredential, type Credential } from "@/server/auth/credentials";
import { now } from "@/server/platform/clock";
import { AppError } from "@/server/platform/errors";
import { type Allowance, clientAddress, refuseIfExceeded, spend } from "@/server/platform/rate-limits";

async function authenticate({ headers, url }: Request): Promise<Credential> {
  const inQuery = [...new URL(url).searchParams].some(
    ([name, value]) => /^(?:api_?key|access_token)$/i.test(name) || /^tr_(?:live|secret|access)_/.test(value),
  );
  if (inQuery) {
    const message = "A key must not be in the address, where logs keep it. Send it as `Authorization: Bearer <key>`.";
    throw new AppError("UNAUTHORIZED", { message });
  }
  const [, key] = /^Bearer +(\S+)$/i.exec(headers.get("authorization") ?? "") ?? [];
  if (!key) throw new AppError("UNAUTHORIZED", { message: "Send an API key as `Authorization: Bearer <key>`." });
  const tenantId = headers.get("x-tenant-id")?.toLowerCase() ?? null;
  const credential = await bearerCredential(key, tenantId);
  if (tenantId !== null && tenantId !== credential.scope.organizationId) {
    throw new AppError("FORBIDDEN", { message: "X-Tenant-Id is not the organization of this API key." });
  }
  return credential;
}

async function allowanceOf({ id, requestsPerMinute, requestsPerSecond }: Credential): Promise<Allowance> {
  const [minute, second] = await Promise.all([
    spend("keyByMinute", id, requestsPerMinute),
    spend("keyBySecond", id, requestsPerSecond),
  ]);
  return second.isExceeded && !minute.isExceeded ? second : minute;
}

export function describeAllowance(headers: Headers, { limit, remaining, resetSeconds }: Allowance): void {
  const resets = { "": resetSeconds, "X-": Math.ceil(now().getTime() / 1000) + resetSeconds };
  for (const [prefix, reset] of Object.entries(resets)) {
    headers.set(`${prefix}RateLimit-Limit`, String(limit));
    headers.set(`${prefix}RateLimit-Remaining`, String(remaining));
    headers.set(`${prefix}RateLimit-Reset`, String(reset));
  }
}

export function refusalAsValue(error: unknown): AppError {
  if (error instanceof AppError) return error;
  throw error;
}

/** Counts the request against its credential or, without a good one, its address, and says in `headers` how that stands. */
export async function count(caller: Credential | AppError | null, request: Request, headers: Headers): Promise<void> {
  const allowance = await (!caller || caller instanceof AppError
    ? spend("browsing", clientAddress(request.headers))
    : allowanceOf(caller));
  describeAllowance(headers, allowance);
  refuseIfExceeded(allowance);
}

/** A refused credential is given back, since a wrong path is to be told first. */
export async function admit(request: Request, headers: Headers): Promise<Credential | AppError> {
  const caller = await authenticate(request).catch(refusalAsValue);
  await count(caller, request, headers);
  return caller;
}
