import { randomInt } from "node:crypto";
import type { Prisma } from "@/prisma/generated/client";
import { portalOf } from "@/server/auth/actor";
import { tenant, type Scope } from "@/server/auth/scope";
import { now } from "@/server/platform/clock";
import { priceColumns } from "@/server/platform/columns";
import type { Database } from "@/server/platform/database";
import { randomToken } from "@/server/platform/secrets";
import type { VisitPlan } from "@/server/schedules/plan-visit";
import { findBooking, type BookingRecord } from "./booking-record";

// Read aloud and typed on phones, so without look-alikes; without vowels, so that it spells nothing.
const REFERENCE_ALPHABET = "23456789BCDFGHJKMNPQRSTVWXZ";
const REFERENCE_LENGTH = 8;

export function isReference(text: string): boolean {
  return text.length === REFERENCE_LENGTH && [...text].every((letter) => REFERENCE_ALPHABET.includes(letter));
}

/** A clash fails the unique index, and the transaction starts over. */
export function newReference(): string {
  return Array.from({ length: REFERENCE_LENGTH }, () => REFERENCE_ALPHABET[randomInt(REFERENCE_ALPHABET.length)]).join(
    "",
  );
}

export type Columns = Omit<Prisma.BookingCreateManyInput, "organizationId" | "reference" | "manageToken">;

/** Writes a new booking, or turns the hold into it, with the services as they are sold now. */
export async function saveBooking(
  tx: Database,
  scope: Scope,
  plan: VisitPlan,
  hold: BookingRecord | undefined,
  columns: Columns,
): Promise<BookingRecord> {
  const policy = {
    cancelNoticeMinutes: Math.max(...plan.services.map((service) => service.cancelNoticeMinutes)),
    moveNoticeMinutes: Math.max(...plan.services.map((service) => service.moveNoticeMinutes)),
  };
  const data = {
    ...tenant(scope),
    portalId: portalOf(scope.actor)?.id ?? null,
    ...columns,
    ...policy,
    createdAt: now(),
  };
  const { id } = hold
    ? await tx.booking.update({ where: { id: hold.id }, data: { ...data, services: { deleteMany: {} } } })
    : await tx.booking.create({ data: { ...data, reference: newReference(), manageToken: randomToken() } });
  await tx.bookingService.createMany({
    data: plan.services.map(({ id: serviceId, name, durationMinutes, price }, position) => ({
      ...tenant(scope),
      bookingId: id,
      serviceId,
      position,
      name,
      offsetMinutes: plan.services.slice(0, position).reduce((sum, earlier) => sum + earlier.durationMinutes, 0),
      durationMinutes,
      ...priceColumns(price),
    })),
  });
  return findBooking(tx, scope, id);
}
