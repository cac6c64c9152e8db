import type { Reason } from "@/lib/reasons";
import type { RoutingRequest } from "@/lib/schemas/routing";
import { MINUTE } from "@/lib/time/days";
import type { Prisma } from "@/prisma/generated/client";
import { type Scope, tenant } from "@/server/auth/scope";
import { now } from "@/server/platform/clock";
import { jsonColumn, stored } from "@/server/platform/columns";
import type { Database } from "@/server/platform/database";
import { AppError, invalid, slotUnavailable } from "@/server/platform/errors";
import { lock } from "@/server/platform/transaction";
import { routingRecord } from "@/server/schedules/explain-routing";
import { loadSnapshot } from "@/server/schedules/load-snapshot";
import { hasDailyLimit } from "@/server/schedules/load-usage";
import { minutesOf, type VisitPlan } from "@/server/schedules/plan-visit";
import { type BookingRecord, lockBooking, resourcesOf } from "./booking-record";
import { newVideoUrl } from "./meeting-details";
import { refusalOfOffer } from "./offered-place";
import { type Choice, choosePlace } from "./placement";
import { addSeats, discardIfUnused, expire, releaseSeats } from "./seats";

interface TimeRequest {
  plan: VisitPlan;
  start: number;
  /** The booking being moved, or the hold being replaced or booked. It gives up its time only if the new is had. */
  replacingId?: string;
  customerId?: string | null;
  /** A class that moves as a whole. */
  ignoredAppointmentId?: string;
  /** Assigned where they are free, as a series keeps to those of its first date. */
  preferredIds?: string[];
  /** For a service that assigns by chance. */
  random?: () => number;
  /** Staff take the time even if the engine refuses it. */
  force?: boolean;
  /** Becomes the link of a class that this opens. */
  videoUrl?: string | null;
  /** For the waitlist's own offers. */
  pastQueue?: boolean;
  /** The hold was offered to the customer, who gets just that place, even an overbooked one. */
  isOffered?: boolean;
}

/** Where a booking is, as columns of its own. */
export type Place = Pick<
  Prisma.BookingUncheckedCreateInput,
  "appointmentId" | "locationId" | "startsAt" | "endsAt" | "seats" | "resourcesChosen" | "routing" | "routingRequest"
>;

export function scheduleLock(id: string): string {
  return `schedule ${id}`;
}

/** Everything that the rules count. */
export function locksFor({ plan, customerId }: Pick<TimeRequest, "plan" | "customerId">): string[] {
  const counted = [...plan.resources, ...plan.services.filter(hasDailyLimit)].map(({ id }) => id);
  return [...counted, ...(customerId ? [customerId] : [])].map(scheduleLock);
}

async function openAppointment(
  tx: Database,
  scope: Scope,
  plan: VisitPlan,
  start: number,
  choice: Choice,
  videoUrl?: string | null,
) {
  const [first, last] = [plan.services.at(0), plan.services.at(-1)];
  if (!first || !last) throw new Error("A visit has at least one service.");
  const end = start + minutesOf(plan) * MINUTE;
  const { id } = await tx.appointment.create({
    data: {
      ...tenant(scope),
      locationId: plan.location.id,
      serviceId: first.id,
      startsAt: new Date(start),
      endsAt: new Date(end),
      capacity: choice.capacity,
      seatsTaken: plan.seats,
      joinable: plan.services.length === 1,
      meetingType: plan.routing.meetingType ?? undefined,
      videoUrl: plan.routing.meetingType === "ONLINE" ? (videoUrl ?? newVideoUrl(plan.organization)) : null,
    },
    select: { id: true },
  });
  // One by one: there is seldom more than one, and Prisma compiles a `createMany` anew each time.
  for (const [position, resourceId] of choice.resourceIds.entries()) {
    const data = {
      ...tenant(scope),
      appointmentId: id,
      resourceId,
      position,
      startsAt: new Date(start - first.bufferBeforeMinutes * MINUTE),
      endsAt: new Date(end + last.bufferAfterMinutes * MINUTE),
      bufferBeforeMinutes: first.bufferBeforeMinutes,
      bufferAfterMinutes: last.bufferAfterMinutes,
      overbooked: choice.overridden !== null,
    };
    await tx.claim.create({ data, select: { position: true } });
  }
  return id;
}

/** Each of a class's bookings knows its further staff, so that they stay whoever leaves. */
async function furtherStaffOfClass(tx: Database, { appointmentId, resourceIds }: Choice): Promise<RoutingRequest> {
  if (!appointmentId || resourceIds.length < 2) return {};
  const other = await tx.booking.findFirst({
    where: { appointmentId },
    select: { routingRequest: true },
    orderBy: { id: "asc" },
  });
  const { furtherResourceIds } = stored<RoutingRequest>(other?.routingRequest ?? {});
  return furtherResourceIds?.length ? { furtherResourceIds } : {};
}

/** A customer who held the time before the notice ran out may still book it. */
function isHeldAlready(current: BookingRecord | undefined, { plan, start }: TimeRequest, at: Date): boolean {
  if (!current?.expiresAt || current.expiresAt <= at || current.startsAt.getTime() !== start) return false;
  return current.services.map((sold) => sold.serviceId).join() === plan.services.map(({ id }) => id).join();
}

/**
 * The one way in which time is taken: lock, release what has lapsed, ask the engine, write. `save` writes the booking
 * itself, and gets the one being replaced if that still has its seats.
 */
export async function takeTime<Saved>(
  tx: Database,
  scope: Scope,
  request: TimeRequest,
  save: (place: Place, current: BookingRecord | undefined) => Promise<Saved>,
): Promise<{ saved: Saved; overridden: Reason | null }> {
  const { plan, start, replacingId, customerId, force = false, pastQueue, ignoredAppointmentId } = request;
  if (plan.awaitsChoice) throw invalid("resourceIds", "Choose who the booking is with.");
  await lock(tx, locksFor(request));
  const at = now();
  const claims = { some: { resourceId: { in: plan.resources.map(({ id }) => id) } } };
  await expire(tx, { ...tenant(scope), expiresAt: { lte: at }, appointment: { claims } });
  const replaced = replacingId ? await lockBooking(tx, scope, replacingId) : undefined;
  const current = replaced?.status === "EXPIRED" || replaced?.status === "CANCELLED" ? undefined : replaced;

  if (request.isOffered) {
    if (!current) throw new AppError("LINK_NOT_FOUND");
    const refusal = await refusalOfOffer(tx, plan, current, customerId ?? undefined);
    if (refusal) throw slotUnavailable(refusal);
    const { appointmentId, locationId, startsAt, endsAt, seats, resourcesChosen } = current;
    return {
      saved: await save({ appointmentId, locationId, startsAt, endsAt, seats, resourcesChosen }, current),
      overridden: null,
    };
  }

  const options = { now: at, ignoredBookingId: current?.id, customerId: customerId ?? undefined, assigning: true };
  const snapshot = await loadSnapshot(
    tx,
    plan,
    { start, end: start + 1 },
    { ...options, pastQueue, ignoredAppointmentId },
  );
  if (isHeldAlready(current, request, at)) for (const service of snapshot.services) service.minNoticeMinutes = 0;
  // A hold of another time is no reason to pass over someone who comes first at this one.
  const kept = current?.status === "HELD" && current.startsAt.getTime() !== start ? undefined : current;
  const preferredIds = kept ? resourcesOf(kept).map(({ id }) => id) : (request.preferredIds ?? []);
  const choice = choosePlace(plan, snapshot, start, { preferredIds, force, random: request.random });

  if (current) await releaseSeats(tx, current);
  if (choice.appointmentId) await addSeats(tx, choice.appointmentId, plan.seats, choice.capacity);
  // The link follows a meeting that moves as a whole. One who leaves a class leaves its link too.
  const follows = kept?.appointment.capacity === 1 || ignoredAppointmentId;
  const videoUrl = follows ? kept?.appointment.videoUrl : choice.capacity > 1 ? request.videoUrl : undefined;
  const [leadId = ""] = choice.resourceIds;
  const staysWithLead = kept && kept.status !== "HELD" && resourcesOf(kept)[0]?.id === leadId;
  const place = {
    appointmentId: choice.appointmentId ?? (await openAppointment(tx, scope, plan, start, choice, videoUrl)),
    locationId: plan.location.id,
    startsAt: new Date(start),
    endsAt: new Date(start + minutesOf(plan) * MINUTE),
    seats: plan.seats,
    resourcesChosen:
      plan.providerChosen && (!plan.routing.request.pools || plan.routing.routes.get(leadId)?.pool === "EXPLICIT"),
    routingRequest: { ...plan.routing.request, ...(await furtherStaffOfClass(tx, choice)) },
    routing: staysWithLead
      ? undefined
      : jsonColumn(
          await routingRecord(tx, plan, {
            id: leadId,
            keptFrom: request.preferredIds?.includes(leadId)
              ? "first date"
              : kept?.resourcesChosen && preferredIds.includes(leadId)
                ? "hold"
                : undefined,
          }),
        ),
  };
  const saved = await save(place, current);
  if (current) await discardIfUnused(tx, current.appointmentId);
  return { saved, overridden: choice.overridden };
}
