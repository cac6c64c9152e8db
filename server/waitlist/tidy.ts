import { type Scope, tenant } from "@/server/auth/scope";
import { findBooking, soldMinutesOf } from "@/server/bookings/booking-record";
import { refusalOfOffer } from "@/server/bookings/offered-place";
import { expire } from "@/server/bookings/seats";
import { now } from "@/server/platform/clock";
import { db } from "@/server/platform/database";
import { nullIfRefused } from "@/server/platform/errors";
import { transaction } from "@/server/platform/transaction";
import { planIfOffered } from "@/server/schedules/plan-visit";
import { entryStatus, lockEntry, OPEN_STATUSES, stillOpen, visitOf } from "./entry-record";
import { fulfilling } from "./join";
import { closeEntry, withdrawOffer } from "./offers";

async function closeIfOver(scope: Scope, id: string): Promise<void> {
  await transaction(async (tx) => {
    const entry = await lockEntry(tx, scope, id);
    if (!OPEN_STATUSES.includes(entry.status)) return;
    const booking = await tx.booking.findFirst({ where: fulfilling(entry), select: { id: true } });
    const isOver = entryStatus(entry) === "LAPSED" || (entry.booking && entry.booking.status !== "HELD");
    if (booking) await closeEntry(tx, entry, "BOOKED", booking.id);
    else if (isOver) await closeEntry(tx, entry, "LAPSED");
  }).catch(nullIfRefused);
}

/** Those whose time or offer has run out, and those who have booked it some other way. */
export async function closeFinished(scope: Scope): Promise<void> {
  const finished = await db().$queryRaw<{ id: string }[]>`
    SELECT id FROM waitlist_entries entry
    WHERE status IN ('WAITING', 'OFFERED') AND organization_id = ${scope.organizationId}::uuid AND (
      lapses_at <= ${now()}
      OR EXISTS (SELECT FROM bookings WHERE id = entry.booking_id AND status <> 'HELD')
      OR EXISTS (
        SELECT FROM bookings JOIN booking_services sold ON sold.booking_id = bookings.id
        WHERE customer_id = entry.customer_id AND sold.service_id = entry.service_id
          AND starts_at >= entry.starts_at AND ends_at <= entry.ends_at AND status NOT IN ('CANCELLED', 'EXPIRED')
      )
    )`;
  for (const { id } of finished) await closeIfOver(scope, id);
}

/** An offer whose time has since been closed, blocked or archived goes back, and its entry waits on. */
export async function withdrawOutdated(scope: Scope): Promise<void> {
  const offered = await db().waitlistEntry.findMany({ where: { ...tenant(scope), ...stillOpen(["OFFERED"]) } });
  for (const { id } of offered) {
    await transaction(async (tx) => {
      const entry = await lockEntry(tx, scope, id);
      if (entry.status !== "OFFERED" || !entry.bookingId) return;
      const hold = await findBooking(tx, scope, entry.bookingId);
      const plan = await planIfOffered(tx, scope, { ...visitOf(entry), soldMinutes: soldMinutesOf(hold) });
      if (!plan || (await refusalOfOffer(tx, plan, hold, entry.customerId))) await withdrawOffer(tx, entry);
    }).catch(nullIfRefused);
  }
}

/** An entry goes when its customer is deleted, and leaves its hold behind. No other hold lacks a token. */
export async function releaseOrphanedOffers(): Promise<void> {
  await transaction((tx) => expire(tx, { status: "HELD", holdTokenHash: null, waitlistEntries: { none: {} } }));
}
