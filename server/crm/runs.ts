import { LIMITS } from "@/lib/limits";
import { DAY } from "@/lib/time/days";
import type { CrmRun } from "@/prisma/generated/client";
import { systemScope } from "@/server/auth/scope";
import type { BookingEventData, BookingEventType } from "@/server/bookings/booking-events";
import { lockBooking } from "@/server/bookings/booking-record";
import { now } from "@/server/platform/clock";
import { stored } from "@/server/platform/columns";
import { db } from "@/server/platform/database";
import { enqueue } from "@/server/platform/queue";
import { transaction } from "@/server/platform/transaction";
import { attempt } from "./attempt";
import { getMapping } from "./mappings";

export const CRM_JOB = "run-crm-pattern";
export const CRM_EVENTS: BookingEventType[] = [
  "booking.created",
  "booking.confirmed",
  "booking.rescheduled",
  "booking.cancelled",
  "booking.updated",
  // Tells of a video link that came late.
  "booking.confirmation_resent",
];

/** An organization's runs take turns, so that two bookings by one new customer make one contact. */
export function queueRun({ id, organizationId }: Pick<CrmRun, "id" | "organizationId">): Promise<void> {
  return enqueue(db(), CRM_JOB, { id }, { subject: organizationId });
}

/** A booking's runs go oldest first, and stop at one that fails. */
export async function continueRun(id: string): Promise<void> {
  const { bookingId } = (await db().crmRun.findUnique({ where: { id } })) ?? {};
  const open = await db().crmRun.findMany({
    where: { ...(bookingId ? { bookingId } : { id }), status: { not: "SUCCEEDED" } },
    orderBy: { serial: "asc" },
  });
  for (const run of open) {
    if ((run.retryAt && run.retryAt > now()) || (await attempt(run)).status !== "SUCCEEDED") return;
  }
}

/** A booking stays with the mapping that it began with. */
export async function runAfterEvent(eventId: string): Promise<void> {
  const booking = {
    OR: [{ portal: { crmMappingId: { not: null } } }, { crmRuns: { some: {} } }],
    customer: { erasedAt: null },
  };
  const event = await db().event.findFirst({
    where: { id: eventId, booking },
    include: { booking: { include: { portal: true, crmRuns: { take: 1 } } } },
  });
  const [earlier] = event?.booking?.crmRuns ?? [];
  const mappingId = earlier?.mappingId ?? event?.booking?.portal?.crmMappingId;
  if (!event?.bookingId || !mappingId) return;
  if (!earlier && stored<BookingEventData>(event.data).status !== "CONFIRMED") return;
  const { organizationId, bookingId } = event;
  const scope = systemScope(organizationId);
  const { patternId } = await getMapping(scope, mappingId);
  const create = {
    organizationId,
    patternId,
    mappingId,
    bookingId,
    eventId,
    operation: earlier ? "UPDATE" : "CREATE",
    createdAt: now(),
  };
  const run = await transaction(async (tx) => {
    // An erasure that is under way has the lock, and shows only once that is ours.
    await lockBooking(tx, scope, bookingId);
    if ((await tx.booking.count({ where: { id: bookingId, ...booking } })) === 0) return null;
    return tx.crmRun.upsert({ where: { eventId }, create, update: {} });
  });
  if (run) await queueRun(run);
}

const SWEEP_BATCH = 500;

export async function sweepRuns(): Promise<void> {
  const due = await db().crmRun.findMany({
    where: { retryAt: { lte: now() } },
    orderBy: { retryAt: "asc" },
    take: SWEEP_BATCH,
  });
  for (const { id, organizationId } of due)
    await enqueue(db(), CRM_JOB, { id }, { subject: organizationId, onlyOnce: id });
  // A booking's runs are what ties it to its mapping, so they stay until it is over.
  const old = { lt: new Date(now().getTime() - LIMITS.crm.logDays * DAY) };
  await db().crmRun.deleteMany({ where: { createdAt: old, OR: [{ bookingId: null }, { booking: { endsAt: old } }] } });
}
