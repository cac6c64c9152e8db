import { type Language, languageOf } from "@/lib/i18n/languages";
import type { Reason } from "@/lib/reasons";
import type { VisitDetails } from "@/lib/schemas/portal-booking";
import type { MakeOfferInput, WaitlistStatus } from "@/lib/schemas/waitlist";
import { MINUTE } from "@/lib/time/days";
import { toMillis } from "@/lib/time/zones";
import { type Scope, systemScope } from "@/server/auth/scope";
import { listSlots } from "@/server/availability/engine";
import { type BookingRecord, findBooking } from "@/server/bookings/booking-record";
import { bookWithin } from "@/server/bookings/create-booking";
import { saveBooking } from "@/server/bookings/save-booking";
import { expire } from "@/server/bookings/seats";
import { staffPowers } from "@/server/bookings/staff-powers";
import { takeTime } from "@/server/bookings/take-time";
import { requireMember } from "@/server/customers/members-only";
import { now } from "@/server/platform/clock";
import type { Database } from "@/server/platform/database";
import { AppError, found, slotUnavailable } from "@/server/platform/errors";
import { randomToken } from "@/server/platform/secrets";
import { transaction } from "@/server/platform/transaction";
import { loadSnapshot } from "@/server/schedules/load-snapshot";
import { planVisit, type VisitPlan } from "@/server/schedules/plan-visit";
import { entryInclude, type EntryRecord, entryStatus, lockEntry, recordEntryEvent, visitOf } from "./entry-record";

function refuseUnless(wanted: WaitlistStatus, entry: EntryRecord): void {
  const status = entryStatus(entry);
  if (status === wanted) return;
  throw new AppError("INVALID_TRANSITION", { message: `The entry's status is ${status}, and this needs ${wanted}.` });
}

/** The first that is free or, failing that, the first that is merely full. */
async function bestStart(tx: Database, plan: VisitPlan, entry: EntryRecord): Promise<number> {
  const span = { start: entry.startsAt.getTime(), end: entry.endsAt.getTime() };
  const slots = listSlots(await loadSnapshot(tx, plan, span, { pastQueue: true }), span);
  const first = (wanted: Reason | null) => slots.find(({ reason, end }) => reason === wanted && end <= span.end);
  return (first(null) ?? first("BOOKED_OUT") ?? span).start;
}

/** Puts the entry back in line with its old place, and gives the start that it was offered. */
export async function withdrawOffer(tx: Database, entry: EntryRecord): Promise<number> {
  refuseUnless("OFFERED", entry);
  const { startsAt, endsAt } = found(entry.booking, "WAITLIST_ENTRY_NOT_FOUND");
  await releaseOffer(tx, entry);
  const lapsesAt = new Date(entry.endsAt.getTime() - (endsAt.getTime() - startsAt.getTime()));
  const data = { status: "WAITING", bookingId: null, offerToken: null, lapsesAt } as const;
  await tx.waitlistEntry.update({ where: { id: entry.id }, data });
  return startsAt.getTime();
}

/** Holds a time for the entry, whoever else is waiting. The queue's order is the caller's to keep, or to pass over. */
export function makeOffer(
  scope: Scope,
  { id, startsAt, insteadOfId, ...powers }: MakeOfferInput,
): Promise<EntryRecord> {
  const { force } = staffPowers(scope, powers);
  return transaction(async (tx) => {
    const entry = await lockEntry(tx, scope, id);
    refuseUnless("WAITING", entry);
    const plan = await planVisit(tx, scope, visitOf(entry));
    await requireMember(tx, entry.customerId, plan.services);
    const withdrawn = insteadOfId ? await withdrawOffer(tx, await lockEntry(tx, scope, insteadOfId)) : undefined;
    const named = startsAt ? toMillis(startsAt) : withdrawn;
    const start = named ?? (await bestStart(tx, plan, entry));
    if (start <= now().getTime()) throw slotUnavailable("PAST");
    const minutes = plan.services[0]?.waitlistOfferMinutes ?? 0;
    const expiresAt = new Date(Math.min(now().getTime() + minutes * MINUTE, start));

    const request = { plan, start, customerId: entry.customerId, force, pastQueue: true };
    const { saved: hold } = await takeTime(tx, scope, request, (place) =>
      saveBooking(tx, scope, plan, undefined, { ...place, status: "HELD", expiresAt, portalId: entry.portalId }),
    );
    const data = { status: "OFFERED", bookingId: hold.id, offerToken: randomToken(), lapsesAt: expiresAt } as const;
    const offered = await tx.waitlistEntry.update({ where: { id }, data, include: entryInclude });
    await recordEntryEvent(tx, scope, "offered", offered);
    return offered;
  });
}

export async function releaseOffer(tx: Database, { bookingId }: Pick<EntryRecord, "bookingId">): Promise<void> {
  if (bookingId) await expire(tx, { id: bookingId, status: "HELD" });
}

/** Also gives back a time that was held for it. Its link ends, or else leads to the booking. */
export async function closeEntry(
  tx: Database,
  entry: EntryRecord,
  status: "BOOKED" | "LAPSED",
  bookingId?: string,
): Promise<EntryRecord> {
  await releaseOffer(tx, entry);
  await recordEntryEvent(tx, systemScope(entry.organizationId), status === "BOOKED" ? "booked" : "lapsed", entry);
  const data = { status, offerToken: status === "BOOKED" ? undefined : null, bookingId };
  return tx.waitlistEntry.update({ where: { id: entry.id }, data, include: entryInclude });
}

export function declineOffer(scope: Scope, id: string): Promise<void> {
  return transaction(async (tx) => {
    const entry = await lockEntry(tx, scope, id);
    refuseUnless("OFFERED", entry);
    // Staff may offer any time, and saying no to another than was asked for costs no place.
    const wasAskedFor =
      entry.booking && entry.booking.startsAt >= entry.startsAt && entry.booking.endsAt <= entry.endsAt;
    await (wasAskedFor ? closeEntry(tx, entry, "LAPSED") : withdrawOffer(tx, entry));
    await recordEntryEvent(tx, scope, "declined", entry);
  });
}

type Acceptance = VisitDetails & { language?: Language; timeZone?: string };

/** Without details, staff accept for the customer, and the portal's questions and terms are left out. */
export function acceptOffer(scope: Scope, id: string, details?: Acceptance): Promise<BookingRecord> {
  const { acceptedIds, timeZone: customerTimeZone, language, ...particulars } = details ?? {};
  return transaction(async (tx) => {
    const entry = await lockEntry(tx, scope, id);
    refuseUnless("OFFERED", entry);
    const { customerId, bookingId: holdId, booking: hold, portalId } = entry;
    if (!holdId || hold?.status !== "HELD") throw new AppError("LINK_NOT_FOUND");
    const portal = details && portalId ? await tx.portal.findUnique({ where: { id: portalId } }) : null;
    const input = {
      ...visitOf(entry),
      ...particulars,
      customerId,
      startsAt: hold.startsAt.toISOString(),
      language: language ?? languageOf(entry.language) ?? undefined,
    };
    const offer = await findBooking(tx, scope, holdId);
    const booking = await bookWithin(tx, scope, input, { portal, acceptedIds, customerTimeZone, offer });
    await closeEntry(tx, entry, "BOOKED", booking.id);
    return booking;
  });
}
