import { Redis } from "ioredis";
import ipaddr from "ipaddr.js";
import { RateLimiterPostgres, RateLimiterRedis, RateLimiterRes } from "rate-limiter-flexible";
import { LIMITS } from "@/lib/limits";
import { config } from "./config";
import { pool, sidePool } from "./database";
import { AppError } from "./errors";
import { gathering } from "./gathering";
import { log } from "./log";
import { processState } from "./process-state";
import { hashToken } from "./secrets";
import { outsideTransaction } from "./transaction";

/** Before `RATE_LIMIT_MULTIPLIER`. */
const ALLOWANCES = {
  signIn: { attempts: 10, seconds: 60 },
  booking: { attempts: 20, seconds: 60 },
  browsing: { attempts: 120, seconds: 60 },
  cart: { attempts: 60, seconds: 60 },
  calendar: { attempts: 20, seconds: 60 },
  voucher: { attempts: 10, seconds: 60 },
  keyByMinute: { attempts: LIMITS.requestsOfKey.minute, seconds: 60 },
  keyBySecond: { attempts: LIMITS.requestsOfKey.second, seconds: 1 },
  mail: { attempts: 5, seconds: 15 * 60 },
  upload: { attempts: LIMITS.uploadsPerQuarterHour, seconds: 15 * 60 },
  invitation: { attempts: LIMITS.invitationsPerHour, seconds: 60 * 60 },
  testMessage: { attempts: LIMITS.testMessagesPerHour, seconds: 60 * 60 },
  help: { attempts: LIMITS.helpRequestsPerHour, seconds: 60 * 60 },
} as const;

export type RateLimit = keyof typeof ALLOWANCES;

const redis = processState<Redis | undefined>("redis", undefined);

/** Commands fail at once while it is away, and are then counted in PostgreSQL. */
function redisAt(url: string): Redis {
  if (!redis.value) {
    redis.value = new Redis(url, { enableOfflineQueue: false, commandTimeout: 1000 });
    redis.value.on("error", (error: Error) => log().warn({ reason: error.message }, "Redis cannot be reached"));
  }
  return redis.value;
}

export function closeRedis(): void {
  redis.value?.disconnect();
  redis.value = undefined;
}

/** In a store that all servers share. */
function limiterFor(options: { keyPrefix: string; points: number; duration: number }) {
  const table = { tableName: "rate_limits", tableCreated: true, clearExpiredByTimeout: false };
  const inDatabase = new RateLimiterPostgres({ ...options, ...table, storeClient: sidePool(), storeType: "pool" });
  const { REDIS_URL } = config();
  return REDIS_URL
    ? new RateLimiterRedis({ ...options, storeClient: redisAt(REDIS_URL), insuranceLimiter: inDatabase })
    : inDatabase;
}

/** How an allowance stands after an attempt. */
export interface Allowance {
  limit: number;
  remaining: number;
  resetSeconds: number;
  isExceeded: boolean;
}

/** Or a busy key's requests would each wait their turn at its one row. */
const gatherAttempts = gathering<RateLimiterRes>();

/** `attempts` replaces the usual number, and is not multiplied. */
export function spend(kind: RateLimit, who: string, attempts?: number | null): Promise<Allowance> {
  return outsideTransaction(`${kind} ${who}`, () => consume(kind, who, attempts));
}

async function consume(kind: RateLimit, who: string, attempts?: number | null): Promise<Allowance> {
  const limit = attempts ?? Math.ceil(ALLOWANCES[kind].attempts * config().RATE_LIMIT_MULTIPLIER);
  const { result, place, count } = await gatherAttempts(`${kind} ${who}`, (points) =>
    limiterFor({ keyPrefix: kind, points: limit, duration: ALLOWANCES[kind].seconds })
      .consume(hashToken(who), points)
      .catch((refusal: unknown) => {
        if (refusal instanceof RateLimiterRes) return refusal;
        throw refusal;
      }),
  );
  const spent = result.consumedPoints - count + place;
  return {
    limit,
    remaining: Math.max(0, limit - spent),
    resetSeconds: Math.max(1, Math.ceil(result.msBeforeNext / 1000)),
    isExceeded: spent > limit,
  };
}

export function refuseIfExceeded({ isExceeded, resetSeconds: retryAfterSeconds }: Allowance): void {
  if (!isExceeded) return;
  const message =
    retryAfterSeconds > 60
      ? `Too many attempts. Try again in ${Math.ceil(retryAfterSeconds / 60)} minutes.`
      : undefined;
  throw new AppError("RATE_LIMIT_EXCEEDED", { retryAfterSeconds, message });
}

export async function countAttempt(kind: RateLimit, who: string): Promise<void> {
  refuseIfExceeded(await spend(kind, who));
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
