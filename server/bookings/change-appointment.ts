import { canMove, RELEASED_STATUSES, UNLISTED_STATUSES } from "@/lib/booking-status";
import type { CancelAppointmentInput, MoveAppointmentInput } from "@/lib/schemas/appointments";
import { MINUTE } from "@/lib/time/days";
import { toMillis } from "@/lib/time/zones";
import type { Prisma } from "@/prisma/generated/client";
import { audit } from "@/server/auth/audit";
import { seenBookings } from "@/server/auth/reach";
import { type Scope, tenant } from "@/server/auth/scope";
import { now } from "@/server/platform/clock";
import type { Database } from "@/server/platform/database";
import { found } from "@/server/platform/errors";
import { lock, transaction } from "@/server/platform/transaction";
import { minutesOf } from "@/server/schedules/plan-visit";
import { recordChanges, stateOf } from "./booking-events";
import { bookingInclude, type BookingRecord, lockBookings, resourcesOf } from "./booking-record";
import { cancelTogether, refuseChange } from "./change-status";
import { isThereAlready, moveLinked, planMove, refuseLinked, saveMove } from "./reschedule-booking";
import { expire, releaseSeats } from "./seats";
import { staffPowers } from "./staff-powers";
import { scheduleLock, takeTime } from "./take-time";

/** All who have a seat. Those who only hold one lose it, and nobody can join until the transaction ends. */
async function lockClass(
  tx: Database,
  scope: Scope,
  appointmentId: string,
): Promise<[BookingRecord, ...BookingRecord[]]> {
  const where = {
    ...seenBookings(scope),
    appointmentId,
    status: { notIn: [...RELEASED_STATUSES, ...UNLISTED_STATUSES] },
  };
  const anyone = found(await tx.booking.findFirst({ where, include: bookingInclude }), "APPOINTMENT_NOT_FOUND");
  await lock(
    tx,
    resourcesOf(anyone).map(({ id }) => scheduleLock(id)),
  );
  await expire(tx, { appointmentId, OR: [{ status: "HELD" }, { expiresAt: { lte: now() } }] });
  const [first, ...others] = await lockBookings(tx, where);
  return [found(first, "APPOINTMENT_NOT_FOUND"), ...others];
}

/** Blocks whoever was to give it, or the portal would offer the class again at once. It was their time already. */
async function blockTime(tx: Database, scope: Scope, booking: BookingRecord, why: string): Promise<void> {
  const { startsAt, endsAt, services } = booking;
  const resourceId = scope.reach.resourceId ?? resourcesOf(booking)[0]?.id;
  const data = { ...tenant(scope), resourceId, startsAt, endsAt, note: `${why}: ${services[0]?.name}` };
  await audit(tx, scope, "block.created", { id: (await tx.block.create({ data })).id, ownerId: resourceId });
}

/** Those in line for just this class, who would otherwise be offered the time that it leaves. */
function waitingFor(booking: BookingRecord): Prisma.WaitlistEntryWhereInput {
  const { locationId, startsAt, endsAt, services } = booking;
  const OR = [null, ...resourcesOf(booking).map(({ id }) => id)].map((resourceId) => ({ resourceId }));
  const isHere = {
    OR: [
      { status: "WAITING" as const },
      { status: "OFFERED" as const, booking: { appointmentId: booking.appointmentId } },
    ],
  };
  return { locationId, startsAt, endsAt, serviceId: services[0]?.serviceId, AND: [{ OR }, isHere] };
}

export function cancelAppointment(
  scope: Scope,
  { id, block = true, ...options }: CancelAppointmentInput,
): Promise<BookingRecord[]> {
  return transaction(async (tx) => {
    const bookings = await lockClass(tx, scope, id);
    for (const booking of bookings) await cancelTogether(tx, scope, [booking], options);
    if (block) {
      await blockTime(tx, scope, bookings[0], "Cancelled");
      await tx.waitlistEntry.updateMany({
        where: waitingFor(bookings[0]),
        data: { status: "LAPSED", offerToken: null },
      });
    }
    return lockBookings(tx, { id: { in: bookings.map((booking) => booking.id) } });
  });
}

/** Moves the class as one party, so that it needs room for all and is not in its own way. Gives its new id. */
export function moveAppointment(scope: Scope, input: MoveAppointmentInput): Promise<string> {
  const { byStaff, force } = staffPowers(scope, input);
  return transaction(async (tx) => {
    const bookings = await lockClass(tx, scope, input.id);
    const [first, ...others] = bookings;
    for (const { status } of bookings)
      if (!canMove(status) && status !== "PENDING_PAYMENT") refuseChange(status, "moved");
    for (const booking of bookings) refuseLinked(booking);
    const seats = bookings.reduce((sum, booking) => sum + booking.seats, 0);
    const plan = await planMove(tx, scope, { ...first, seats }, { ...input, byStaff });
    // Seats that staff added on purpose go with it.
    for (const service of plan.services) service.capacity = Math.max(service.capacity, first.appointment.capacity);
    const start = toMillis(input.startsAt);
    if (isThereAlready(first, plan, start, input)) return input.id;
    for (const booking of others) await releaseSeats(tx, booking);
    const [startsAt, endsAt] = [new Date(start), new Date(start + minutesOf(plan) * MINUTE)];
    await tx.waitlistEntry.updateMany({
      where: waitingFor(first),
      data: { startsAt, endsAt, lapsesAt: startsAt, status: "WAITING", bookingId: null, offerToken: null },
    });
    const { saved, overridden } = await takeTime(
      tx,
      scope,
      { plan, start, force, replacingId: first.id, ignoredAppointmentId: input.id },
      async (place) => {
        const moves = [];
        for (const booking of bookings) {
          const { seats, resourcesChosen } = booking;
          moves.push({
            booking: await saveMove(tx, booking, {
              ...place,
              seats,
              resourcesChosen,
              routingRequest: booking === first ? place.routingRequest : undefined,
            }),
            previous: stateOf(booking),
          });
        }
        return { moves, appointmentId: place.appointmentId };
      },
    );
    for (const move of saved.moves)
      await recordChanges(tx, scope, "booking.rescheduled", [{ ...move, overridden }], input);
    await moveLinked(tx, scope, saved.moves, { byStaff, force, notify: input.notify });
    if (input.block && (endsAt <= first.startsAt || startsAt >= first.endsAt))
      await blockTime(tx, scope, first, "Moved");
    return saved.appointmentId;
  });
}
