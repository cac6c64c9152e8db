import { LIMITS } from "@/lib/limits";
import { DAY } from "@/lib/time/days";
import { now } from "@/server/platform/clock";
import { db } from "@/server/platform/database";
import { transaction } from "@/server/platform/transaction";

/** Small enough that nobody waits long for the rows. */
const BATCH = 1000;

const daysAgo = (days: number) => new Date(now().getTime() - days * DAY);

async function inBatches(prune: () => Promise<number>): Promise<void> {
  while ((await prune()) === BATCH);
}

/** One that became part of an order or an offer has a history, and stays. */
function forgetHolds(): Promise<number> {
  return transaction(async (tx) => {
    const holds = await tx.$queryRaw<{ id: string; appointmentId: string }[]>`
      SELECT id, appointment_id AS "appointmentId" FROM bookings b
      WHERE status = 'EXPIRED' AND customer_id IS NULL AND created_at < ${daysAgo(LIMITS.keptDays.holds)}
        AND NOT EXISTS (SELECT FROM events WHERE booking_id = b.id)
        AND NOT EXISTS (SELECT FROM messages WHERE booking_id = b.id)
        AND NOT EXISTS (SELECT FROM uploads WHERE booking_id = b.id)
        AND NOT EXISTS (SELECT FROM order_items WHERE organization_id = b.organization_id AND booking_id = b.id)
        AND NOT EXISTS (SELECT FROM waitlist_entries WHERE booking_id = b.id)
        AND NOT EXISTS (SELECT FROM bookings WHERE parent_id = b.id)
      LIMIT ${BATCH}`;
    const ids = { in: holds.map(({ id }) => id) };
    await tx.bookingService.deleteMany({ where: { bookingId: ids } });
    await tx.booking.deleteMany({ where: { id: ids } });
    const unused = { id: { in: holds.map(({ appointmentId }) => appointmentId) }, bookings: { none: {} } };
    await tx.claim.deleteMany({ where: { appointment: unused } });
    await tx.appointment.deleteMany({ where: unused });
    return holds.length;
  });
}

/** What has been said of a booking that is still to come decides what is said next. */
function forgetMessages(): Promise<number> {
  return db().$executeRaw`
    DELETE FROM messages WHERE id IN (
      SELECT id FROM messages m
      WHERE created_at < ${daysAgo(LIMITS.keptDays.messages)} AND status <> 'PENDING' AND campaign_id IS NULL
        AND NOT EXISTS (SELECT FROM bookings WHERE id = m.booking_id AND ends_at > ${now()})
      LIMIT ${BATCH}
    )`;
}

/** The rows stay, for the campaign's counts and so that an old unsubscribe link works. */
function forgetCampaignTexts(): Promise<number> {
  return db().$executeRaw`
    UPDATE messages SET text = '', html = '' WHERE id IN (
      SELECT id FROM messages
      WHERE created_at < ${daysAgo(LIMITS.keptDays.messages)} AND status <> 'PENDING' AND campaign_id IS NOT NULL AND text <> ''
      LIMIT ${BATCH}
    )`;
}

/** Once a day. What lapses within hours goes with the sweep instead. */
export async function prune(): Promise<void> {
  for (const forget of [forgetHolds, forgetMessages, forgetCampaignTexts]) await inBatches(forget);
  await db().apiKey.deleteMany({ where: { revokedAt: { lt: daysAgo(LIMITS.keptDays.revokedKeys) } } });
  await db().$executeRaw`
    SELECT count(*) FROM graphile_worker.complete_jobs(ARRAY(
      SELECT id FROM graphile_worker.jobs
      WHERE attempts >= max_attempts AND locked_at IS NULL
        AND updated_at < now() - make_interval(days => ${LIMITS.keptDays.failedJobs})
    ))`;
}
