import { RELEASED_STATUSES } from "@/lib/booking-status";
import { LIMITS } from "@/lib/limits";
import type { Hold, HoldInput } from "@/lib/schemas/bookings";
import { MINUTE } from "@/lib/time/days";
import { toMillis } from "@/lib/time/zones";
import type { Booking } from "@/prisma/generated/client";
import { tenant, type Scope } from "@/server/auth/scope";
import { requireRoomForBooking } from "@/server/organizations/quotas";
import { now } from "@/server/platform/clock";
import { config } from "@/server/platform/config";
import { db, type Database } from "@/server/platform/database";
import { AppError } from "@/server/platform/errors";
import { hashToken, sign } from "@/server/platform/secrets";
import { lock, transaction } from "@/server/platform/transaction";
import { statusOf } from "@/server/sales/standing";
import { planVisit } from "@/server/schedules/plan-visit";
import { type BookingRecord, findBooking, presentBooking } from "./booking-record";
import { saveBooking } from "./save-booking";
import { expire } from "./seats";
import { takeTime } from "./take-time";

/** Programs may use tokens as simple as "1", so neither a visitor's nor a member's can equal one of theirs. */
function holdTokenHash({ actor }: Scope, token: string): string {
  if ("role" in actor && actor.role) return hashToken(`member ${actor.id} ${token}`);
  return hashToken(`${actor.type === "VISITOR" ? "portal" : "api"} ${token}`);
}

/** Lets a visitor's own hold stay out of their way while they look for another time. */
export async function holdIdOf(scope: Scope, token: string | undefined): Promise<string | undefined> {
  if (!token) return undefined;
  const where = { ...tenant(scope), holdTokenHash: holdTokenHash(scope, token), status: "HELD" } as const;
  return (await db().booking.findFirst({ where, select: { id: true } }))?.id;
}

export interface ClaimedToken {
  hash: string;
  /** Its hold, or the booking that the hold became. */
  bearer: Booking | null;
}

/** Requests with one token run one at a time. */
export async function claimToken(tx: Database, scope: Scope, token: string): Promise<ClaimedToken> {
  const hash = holdTokenHash(scope, token);
  await lock(tx, [`hold ${scope.organizationId} ${hash}`]);
  return { hash, bearer: await tx.booking.findFirst({ where: { ...tenant(scope), holdTokenHash: hash } }) };
}

/** The hold that the token names. A booking that was made with it gives the token up. */
export async function heldWith(tx: Database, { bearer }: ClaimedToken): Promise<string | undefined> {
  if (!bearer || bearer.status === "HELD") return bearer?.id;
  await tx.booking.update({ where: { id: bearer.id }, data: { holdTokenHash: null, updatedAt: bearer.updatedAt } });
  return undefined;
}

/** Counts across all organizations, and leaves out the hold that is about to be replaced. */
async function requireRoomForHold(tx: Database, holderHash: string, { bearer }: ClaimedToken): Promise<void> {
  await lock(tx, [`holder ${holderHash}`]);
  const held = await tx.booking.count({ where: { holderHash, expiresAt: { gt: now() }, NOT: { id: bearer?.id } } });
  if (held >= LIMITS.holdsPerVisitor * config().RATE_LIMIT_MULTIPLIER) {
    throw new AppError("TOO_MANY_HOLDS", { retryAfterSeconds: LIMITS.holdMinutes * 60 });
  }
}

/** `holder` names a visitor, who may have only a few holds at a time. */
async function holdWithin(
  tx: Database,
  scope: Scope,
  claimed: ClaimedToken,
  { token, startsAt, ...visit }: HoldInput,
  holder?: string,
): Promise<Hold> {
  const holderHash = holder && sign("holder", holder);
  if (holderHash) await requireRoomForHold(tx, holderHash, claimed);
  const plan = await planVisit(tx, scope, { ...visit, requireAll: visit.requireAll ?? true, byStaff: false });
  await requireRoomForBooking(tx, plan.organization);
  const request = { plan, start: toMillis(startsAt), replacingId: await heldWith(tx, claimed) };
  const expiresAt = new Date(now().getTime() + LIMITS.holdMinutes * MINUTE);
  const { saved } = await takeTime(tx, scope, request, (place, earlier) =>
    saveBooking(tx, scope, plan, earlier, {
      ...place,
      status: "HELD",
      holdTokenHash: claimed.hash,
      holderHash,
      expiresAt,
    }),
  );
  return { ...presentBooking(saved), token, expiresAt: expiresAt.toISOString() };
}

export function holdTime(scope: Scope, input: HoldInput, holder?: string): Promise<Hold> {
  return transaction(async (tx) => holdWithin(tx, scope, await claimToken(tx, scope, input.token), input, holder));
}

/**
 * Our own page takes a new token once it has heard of its booking. So a token that has become a booking means that the
 * answer was lost, and that booking is given in place of a hold.
 */
export function holdUnlessBooked(scope: Scope, input: HoldInput, holder: string): Promise<BookingRecord | undefined> {
  return transaction(async (tx) => {
    const claimed = await claimToken(tx, scope, input.token);
    const { bearer } = claimed;
    if (bearer?.customerId && !RELEASED_STATUSES.includes(statusOf(bearer))) return findBooking(tx, scope, bearer.id);
    await holdWithin(tx, scope, claimed, input, holder);
  });
}

/** Does nothing when the token holds nothing. */
export function releaseHold(scope: Scope, token: string): Promise<void> {
  return transaction(async (tx) => {
    const { hash } = await claimToken(tx, scope, token);
    await expire(tx, { ...tenant(scope), holdTokenHash: hash, status: "HELD" });
  });
}

const SWEEP_BATCH = 200;

/** Only tidies up: readers and writers already ignore a hold that has lapsed. */
export async function sweepLapsedHolds(): Promise<void> {
  for (;;) {
    const lapsed = { expiresAt: { lte: now() } };
    const batch = await db().booking.findMany({ where: lapsed, select: { id: true }, take: SWEEP_BATCH });
    if (batch.length === 0) return;
    await transaction((tx) => expire(tx, { ...lapsed, id: { in: batch.map(({ id }) => id) } }));
  }
}
