import { RateLimiterPostgres, RateLimiterRes } from "rate-limiter-flexible";
import { config } from "./config";
import { pool } from "./database";
import { AppError } from "./errors";
import { hashToken } from "./secrets";

/** Attempts a minute, before `RATE_LIMIT_MULTIPLIER`. */
const PER_MINUTE = { signIn: 10, booking: 20, browsing: 120 } as const;

export type RateLimit = keyof typeof PER_MINUTE;

/** Counts one attempt, in PostgreSQL so that all servers share the count. */
export async function countAttempt(limit: RateLimit, who: string): Promise<void> {
  const limiter = new RateLimiterPostgres({
    storeClient: pool(),
    storeType: "pool",
    tableName: "rate_limits",
    tableCreated: true,
    clearExpiredByTimeout: false,
    keyPrefix: limit,
    points: Math.ceil(PER_MINUTE[limit] * config().RATE_LIMIT_MULTIPLIER),
    duration: 60,
  });
  try {
    await limiter.consume(hashToken(who));
  } catch (refusal) {
    if (!(refusal instanceof RateLimiterRes)) throw refusal;
    throw new AppError("RATE_LIMIT_EXCEEDED", { retryAfterSeconds: Math.ceil(refusal.msBeforeNext / 1000) });
  }
}

export async function forgetOldAttempts(): Promise<void> {
  await pool().query("DELETE FROM rate_limits WHERE expire < extract(epoch FROM now() - interval '1 hour') * 1000");
}

/** The `tidsrum` command sets this header on every request, whatever the client sent. */
export function clientAddress(headers: Headers): string {
  return headers.get("x-tidsrum-client-address") ?? "unknown";
}
