import * as z from "zod";
import type { BookingStatus } from "@/lib/booking-status";
import { LIMITS } from "@/lib/limits";
import { DAY } from "@/lib/time/days";
import { systemScope } from "@/server/auth/scope";
import { findBooking } from "@/server/bookings/booking-record";
import { storyOf } from "@/server/bookings/telling";
import { now } from "@/server/platform/clock";
import { type Database, db } from "@/server/platform/database";
import { enqueue } from "@/server/platform/queue";
import { lock, transaction } from "@/server/platform/transaction";
import { notify } from "./notify";
import { peopleOf } from "./people";

// Nothing is planned ahead. Each sweep asks which bookings have passed a lead time since the last one, so reminders
// follow moves, cancellations, imports and changed services with no bookkeeping of their own.

export const REMIND_JOB = "remind";

export const reminder = z.object({
  organizationId: z.string(),
  bookingId: z.string(),
  kind: z.enum(["REMINDER", "FOLLOW_UP"]),
  start: z.number(),
  minutes: z.number(),
});
type Reminder = z.output<typeof reminder>;

const STANDING: Record<Reminder["kind"], BookingStatus[]> = {
  REMINDER: ["CONFIRMED"],
  FOLLOW_UP: ["CONFIRMED", "CHECKED_IN", "COMPLETED"],
};

/** After a pause, only the latest of a booking's reminders is sent, and no follow-up that is over a day late. */
function dueBetween(tx: Database, organizationId: string, since: Date, until: Date): Promise<Reminder[]> {
  const lately = new Date(Math.max(since.getTime(), until.getTime() - DAY));
  return tx.$queryRaw`
    WITH leads AS (
      SELECT id, 'REMINDER' AS kind, minutes, ${STANDING.REMINDER}::text[] AS statuses,
        greatest(${since}::timestamptz + minutes * interval '1 minute', ${until}) AS after,
        ${until}::timestamptz + minutes * interval '1 minute' AS through, interval '0' AS slack
      FROM services, unnest(reminder_minutes) minutes WHERE organization_id = ${organizationId}::uuid
      UNION ALL
      SELECT id, 'FOLLOW_UP', follow_up_minutes, ${STANDING.FOLLOW_UP}::text[],
        ${lately}::timestamptz - follow_up_minutes * interval '1 minute',
        ${until}::timestamptz - follow_up_minutes * interval '1 minute', ${LIMITS.durationMinutes}::int * interval '1 minute'
      FROM services WHERE organization_id = ${organizationId}::uuid AND follow_up_minutes IS NOT NULL
    )
    SELECT b.organization_id AS "organizationId", b.id AS "bookingId", kind, min(minutes) AS minutes,
      (extract(epoch FROM b.starts_at) * 1000)::float8 AS start
    FROM leads, LATERAL (
      SELECT * FROM bookings
      WHERE organization_id = ${organizationId}::uuid AND starts_at > after - slack AND starts_at <= through
        AND status::text = ANY(statuses) AND (kind = 'REMINDER' OR ends_at > after AND ends_at <= through)
      -- Keeps it a range of the index for each lead, whatever the planner guesses.
      OFFSET 0
    ) b
    WHERE EXISTS (SELECT FROM booking_services WHERE booking_id = b.id AND service_id = leads.id)
    GROUP BY b.organization_id, b.id, b.starts_at, kind`;
}

export async function queueReminders(): Promise<void> {
  const services = { some: { OR: [{ reminderMinutes: { isEmpty: false } }, { followUpMinutes: { not: null } }] } };
  for (const { id: organizationId } of await db().organization.findMany({
    // A suspension is a pause like any other: what is still of use is sent after it.
    where: { services, suspendedAt: null },
    select: { id: true },
  })) {
    await transaction(async (tx) => {
      await lock(tx, [`reminders of ${organizationId}`]);
      const until = now();
      const since = (await tx.reminderSweep.findUnique({ where: { organizationId } }))?.until ?? until;
      if (since > until) return;
      await tx.reminderSweep.upsert({
        where: { organizationId },
        create: { organizationId, until },
        update: { until },
      });
      for (const due of await dueBetween(tx, organizationId, since, until)) await enqueue(tx, REMIND_JOB, due);
    });
  }
}

export async function remind({ organizationId, bookingId, kind, start, minutes }: Reminder): Promise<void> {
  const booking = await findBooking(db(), systemScope(organizationId), bookingId);
  if (booking.startsAt.getTime() !== start || !STANDING[kind].includes(booking.status)) return;
  const story = await storyOf(booking);
  const occasion =
    kind === "REMINDER"
      ? { key: `${bookingId} ${start} ${minutes}`, expiresAt: booking.startsAt }
      : { key: `${bookingId} ${start} after` };
  await notify(story, await peopleOf(story), { kind, ...occasion });
}
