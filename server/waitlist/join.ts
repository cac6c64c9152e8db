import { RELEASED_STATUSES } from "@/lib/booking-status";
import { LIMITS } from "@/lib/limits";
import type { RepeatRule } from "@/lib/schemas/repeat";
import type { CreateWaitlistEntryInput, JoinWaitlistInput, Wish } from "@/lib/schemas/waitlist";
import { DAY, HOUR, MINUTE } from "@/lib/time/days";
import { toMillis } from "@/lib/time/zones";
import type { Prisma } from "@/prisma/generated/client";
import { personOf, portalOf } from "@/server/auth/actor";
import { type Scope, tenant } from "@/server/auth/scope";
import { checkStart, listSlots } from "@/server/availability/engine";
import type { Snapshot, Span } from "@/server/availability/snapshot";
import { holdIdOf } from "@/server/bookings/holds";
import { startsOf } from "@/server/bookings/series";
import { customerFields, saveAnswersGiven } from "@/server/customers/customer-answers";
import { requireMember } from "@/server/customers/members-only";
import { customerOf, vouchedDetails } from "@/server/customers/signed-in-customer";
import { readAnswers } from "@/server/fields/answers";
import { readPhone } from "@/server/fields/phone";
import { now } from "@/server/platform/clock";
import { type Database, db } from "@/server/platform/database";
import { AppError, invalid, slotUnavailable } from "@/server/platform/errors";
import { lock, transaction } from "@/server/platform/transaction";
import { requireCustomer } from "@/server/schedules/find-slots";
import { loadSnapshot } from "@/server/schedules/load-snapshot";
import { hasWaitlist, minutesOf, planVisit, type VisitPlan } from "@/server/schedules/plan-visit";
import { entryInclude, type EntryRecord, recordEntryEvent, stillOpen, visitOf } from "./entry-record";

export interface Joined {
  entry: EntryRecord;
  existing: boolean;
}

interface Waiter {
  customerId: string;
  /** Their own hold, which is nothing to wait for. */
  holdId?: string;
}

function spanOf({ startsAt, endsAt }: Wish, duration: number): Span {
  const start = toMillis(startsAt);
  const end = endsAt ? toMillis(endsAt) : start + duration;
  if (end - start < duration) throw invalid("endsAt", "Must leave room for a whole visit.");
  if (end - start > LIMITS.waitlist.windowDays * DAY + HOUR) {
    throw invalid("endsAt", `Must be within ${LIMITS.waitlist.windowDays} days of the start.`);
  }
  return { start, end };
}

/** Only other bookings may stand in the way, since nothing else makes room by itself. */
async function requireBookedOut(
  tx: Database,
  plan: VisitPlan,
  span: Span,
  { customerId, holdId }: Waiter,
): Promise<void> {
  const snapshot = await loadSnapshot(tx, plan, span, { customerId, ignoredBookingId: holdId });
  const slotsIn = (asked: Snapshot) => listSlots(asked, span).filter(({ end }) => end <= span.end);
  const reasons = slotsIn(snapshot).map(({ reason }) => reason);
  if (reasons.includes(null)) throw new AppError("TIME_IS_FREE");
  if (!reasons.includes("BOOKED_OUT")) {
    throw slotUnavailable(reasons.at(-1) ?? checkStart(snapshot, span.start).reason ?? "CLOSED");
  }
  const vacated = {
    ...snapshot,
    appointments: [],
    resources: snapshot.resources.map((one) => ({ ...one, claims: [] })),
  };
  if (slotsIn(vacated).every(({ reason }) => reason !== null && reason !== "DAILY_LIMIT")) {
    throw invalid("seats", "There are never that many seats then.");
  }
}

/** The customer's bookings that give them what the entry waits for. */
export function fulfilling({
  customerId,
  locationId,
  serviceId,
  startsAt,
  endsAt,
}: Pick<EntryRecord, "customerId" | "locationId" | "serviceId" | "startsAt" | "endsAt">): Prisma.BookingWhereInput {
  const within = { startsAt: { gte: startsAt }, endsAt: { lte: endsAt } };
  return { customerId, locationId, ...within, services: { some: { serviceId } }, status: { notIn: RELEASED_STATUSES } };
}

async function join(tx: Database, scope: Scope, waiter: Waiter, wish: Wish): Promise<Joined> {
  const { customerId } = waiter;
  const { locationId, serviceId, resourceId = null, seats = 1, durationMinutes = null, language } = wish;
  const plan = await planVisit(tx, scope, visitOf({ ...wish, customerId }));
  const { meetingType, customerType } = plan.question;
  if (!hasWaitlist(plan)) throw new AppError("WAITLIST_NOT_ENABLED");
  await requireMember(tx, customerId, plan.services);
  const duration = minutesOf(plan) * MINUTE;
  const span = spanOf(wish, duration);
  const [startsAt, endsAt] = [new Date(span.start), new Date(span.end)];
  const wanted = { ...tenant(scope), customerId, locationId, serviceId, resourceId, startsAt, endsAt, meetingType };

  await lock(tx, [`waitlist of ${customerId}`]);
  const same = await tx.waitlistEntry.findFirst({ where: { ...wanted, ...stillOpen() }, include: entryInclude });
  if (same && (same.seats === seats || same.status === "OFFERED")) return { entry: same, existing: true };
  if ((await tx.booking.count({ where: fulfilling(wanted) })) > 0) throw new AppError("ALREADY_BOOKED");
  await requireBookedOut(tx, plan, span, waiter);
  if (same) {
    const entry = await tx.waitlistEntry.update({ where: { id: same.id }, data: { seats }, include: entryInclude });
    return { entry, existing: true };
  }
  if ((await tx.waitlistEntry.count({ where: { customerId, ...stillOpen() } })) >= LIMITS.waitlist.perCustomer) {
    throw new AppError("WAITLIST_LIMIT_REACHED");
  }

  const more = { portalId: portalOf(scope.actor)?.id, lapsesAt: new Date(span.end - duration), createdAt: now() };
  const data = { ...wanted, ...more, seats, durationMinutes, language, customerTypeId: customerType?.id };
  const entry = await tx.waitlistEntry.create({ data, include: entryInclude });
  await recordEntryEvent(tx, scope, "created", entry);
  return { entry, existing: false };
}

export async function addToWaitlist(scope: Scope, { customerId, ...wish }: CreateWaitlistEntryInput): Promise<Joined> {
  await requireCustomer(scope, customerId);
  return transaction((tx) => join(tx, scope, { customerId }, wish));
}

/** An entry for each date of the series that is full, and gives the first. */
async function joinSeries(tx: Database, scope: Scope, waiter: Waiter, wish: Wish, repeat: RepeatRule): Promise<Joined> {
  const [joined, refusals] = [[] as Joined[], [] as AppError[]];
  for (const startsAt of startsOf(scope, await planVisit(tx, scope, visitOf(wish)), wish.startsAt, repeat)) {
    try {
      joined.push(await join(tx, scope, waiter, { ...wish, startsAt, endsAt: undefined }));
    } catch (error) {
      if (!(error instanceof AppError) || error.code === "WAITLIST_LIMIT_REACHED") throw error;
      refusals.push(error);
    }
  }
  if (!joined[0]) throw refusals[0];
  return joined[0];
}

export async function joinOnPortal(
  scope: Scope,
  { customer: typed, repeat, holdToken, ...wish }: JoinWaitlistInput,
): Promise<Joined> {
  const person = personOf(scope.actor);
  if (!person) throw new AppError("SIGN_IN_REQUIRED");
  if (portalOf(scope.actor)?.forPartners) throw new AppError("WAITLIST_NOT_ENABLED");
  const phone = await readPhone(db(), scope, typed.phone, "customer.phone");
  const details = vouchedDetails(person, { ...typed, phone, language: wish.language });
  const holdId = await holdIdOf(scope, holdToken);
  return transaction(async (tx) => {
    const customer = await customerOf(tx, scope, person, details);
    const options = { path: "customer.answers", earlier: customer.answers };
    const answers = await readAnswers(tx, scope, await customerFields(tx, scope), typed.answers, options);
    await saveAnswersGiven(tx, scope, customer, answers);
    const waiter = { customerId: customer.id, holdId };
    return repeat ? joinSeries(tx, scope, waiter, wish, repeat) : join(tx, scope, waiter, wish);
  });
}
