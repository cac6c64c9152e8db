import { LIMITS } from "@/lib/limits";
import { listPrice } from "@/lib/list-price";
import type { Money } from "@/lib/money";
import type { Prisma } from "@/prisma/generated/client";
import { portalOf } from "@/server/auth/actor";
import { type Scope, tenant } from "@/server/auth/scope";
import { now } from "@/server/platform/clock";
import { priceColumns } from "@/server/platform/columns";
import type { Database } from "@/server/platform/database";
import { AppError } from "@/server/platform/errors";
import { newReference } from "@/server/platform/references";
import { randomToken } from "@/server/platform/secrets";
import type { PlannedService, VisitPlan } from "@/server/schedules/plan-visit";
import { type BookingRecord, findBooking } from "./booking-record";

export type Columns = Omit<Prisma.BookingCreateManyInput, "organizationId" | "reference" | "manageToken">;

function seatPrice(service: PlannedService, seats: number): Money | null {
  const price = listPrice(service, seats);
  if (price && price.amount > LIMITS.moneyAmount) throw new AppError("AMOUNT_TOO_LARGE");
  return price && { ...price, amount: Math.round(price.amount / seats) };
}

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
    // Or a late cancellation could be made free by moving it first.
    moveNoticeMinutes: Math.max(
      ...plan.services.flatMap((service) => [service.moveNoticeMinutes, service.freeCancellationMinutes]),
    ),
  };
  const data = {
    ...tenant(scope),
    portalId: portalOf(scope.actor)?.id ?? null,
    ...columns,
    ...policy,
    createdAt: now(),
  };
  const select = { id: true };
  const { id } = hold
    ? await tx.booking.update({ where: { id: hold.id }, data: { ...data, services: { deleteMany: {} } }, select })
    : await tx.booking.create({ data: { ...data, reference: newReference(), manageToken: randomToken() }, select });
  for (const [position, service] of plan.services.entries()) {
    const sold = {
      ...tenant(scope),
      bookingId: id,
      serviceId: service.id,
      position,
      name: service.name,
      offsetMinutes: plan.services.slice(0, position).reduce((sum, earlier) => sum + earlier.durationMinutes, 0),
      durationMinutes: service.durationMinutes,
      ...priceColumns(seatPrice(service, plan.seats)),
    };
    await tx.bookingService.create({ data: sold, select: { position: true } });
  }
  return findBooking(tx, scope, id);
}
