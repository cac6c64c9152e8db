import ipaddr from "ipaddr.js";
import { RateLimiterPostgres, RateLimiterRes } from "rate-limiter-flexible";
import { LIMITS } from "@/lib/limits";
import { config } from "./config";
import { pool } from "./database";
import { AppError } from "./errors";
import { hashToken } from "./secrets";

/** Before `RATE_LIMIT_MULTIPLIER`. */
const ALLOWANCES = {
  signIn: { attempts: 10, seconds: 60 },
  booking: { attempts: 20, seconds: 60 },
  browsing: { attempts: 120, seconds: 60 },
  mail: { attempts: 5, seconds: 15 * 60 },
  upload: { attempts: LIMITS.uploadsPerQuarterHour, seconds: 15 * 60 },
  invitation: { attempts: LIMITS.invitationsPerHour, seconds: 60 * 60 },
  help: { attempts: LIMITS.helpRequestsPerHour, seconds: 60 * 60 },
} as const;

export type RateLimit = keyof typeof ALLOWANCES;

/** Counts one attempt, in PostgreSQL so that all servers share the count. */
export async function countAttempt(limit: RateLimit, who: string): Promise<void> {
  const limiter = new RateLimiterPostgres({
    storeClient: pool(),
    storeType: "pool",
    tableName: "rate_limits",
    tableCreated: true,
    clearExpiredByTimeout: false,
    keyPrefix: limit,
    points: Math.ceil(ALLOWANCES[limit].attempts * config().RATE_LIMIT_MULTIPLIER),
    duration: ALLOWANCES[limit].seconds,
  });
  try {
    await limiter.consume(hashToken(who));
  } catch (refusal) {
    if (!(refusal instanceof RateLimiterRes)) throw refusal;
    const retryAfterSeconds = Math.ceil(refusal.msBeforeNext / 1000);
    const message =
      retryAfterSeconds > 60
        ? `Too many attempts. Try again in ${Math.ceil(retryAfterSeconds / 60)} minutes.`
        : undefined;
    throw new AppError("RATE_LIMIT_EXCEEDED", { retryAfterSeconds, message });
  }
}

export async function forgetOldAttempts(): Promise<void> {
  await pool().query("DELETE FROM rate_limits WHERE expire < extract(epoch FROM now() - interval '1 hour') * 1000");
}

/** The `tidsrum` command sets this header on every request, whatever the client sent. */
export function clientAddress(headers: Headers): string {
  const address = headers.get("x-tidsrum-client-address") ?? "unknown";
  // One subscriber has a whole /64 to choose from.
  return ipaddr.IPv6.isValid(address) ? ipaddr.IPv6.networkAddressFromCIDR(`${address}/64`).toString() : address;
}
