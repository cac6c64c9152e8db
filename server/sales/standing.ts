import { type BookingStatus, RELEASED_STATUSES } from "@/lib/booking-status";
import type { Prisma } from "@/prisma/generated/client";
import { now } from "@/server/platform/clock";

/** A booking that has lapsed is expired, whether or not the sweep has come by. */
export function statusOf({ status, expiresAt }: { status: BookingStatus; expiresAt: Date | null }): BookingStatus {
  return expiresAt && expiresAt <= now() ? "EXPIRED" : status;
}

export function notLapsed(): Prisma.BookingWhereInput {
  return { status: { not: "EXPIRED" }, OR: [{ expiresAt: null }, { expiresAt: { gt: now() } }] };
}

/** Neither cancelled nor lapsed. */
export function standing(): Prisma.BookingWhereInput {
  return { ...notLapsed(), status: { notIn: RELEASED_STATUSES } };
}
