import { LIMITS } from "@/lib/limits";
import { MINUTE } from "@/lib/time/days";
import { toIso } from "@/lib/time/iso";
import { Prisma } from "@/prisma/generated/client";
import type { Database } from "@/server/platform/database";
import { millis } from "@/server/schedules/sql";
import type { Sitting } from "./diary";
import { claimedSpan, type PlannedBooking } from "./plan-booking";

/** No claim is longer, which bounds the look in the index of claims by their end. */
const LONGEST_CLAIM = (LIMITS.durationMinutes + 2 * LIMITS.bufferMinutes) * MINUTE;

/** The appointments that these bookings could clash with or join. */
export function loadSittings(tx: Database, bookings: PlannedBooking[]): Promise<Sitting[]> {
  const asked = bookings.flatMap((booking) => {
    const { start, end } = claimedSpan(booking);
    const [from, to, beyond] = [start, end, end + LONGEST_CLAIM].map(toIso);
    return booking.candidates.flat().map((id) => ({ id, from, to, beyond }));
  });
  const resourceIds = Prisma.sql`ARRAY(SELECT resource_id FROM claims WHERE appointment_id = a.id ORDER BY position)`;
  return tx.$queryRaw<Sitting[]>`
    SELECT DISTINCT ON (a.id) a.id, a.location_id AS "locationId", a.service_id AS "serviceId", a.capacity, a.joinable,
      a.seats_taken AS "seatsTaken", (${millis("a.starts_at")})::float8 AS start, (${millis("a.ends_at")})::float8 AS "end",
      c.buffer_before_minutes AS "bufferBeforeMinutes", c.buffer_after_minutes AS "bufferAfterMinutes", c.overbooked,
      ${resourceIds}::text[] AS "resourceIds",
      (SELECT min(coalesce(external_id, reference)) FROM bookings WHERE appointment_id = a.id) AS label
    FROM jsonb_to_recordset(${JSON.stringify(asked)}::jsonb)
        AS asked (id uuid, "from" timestamptz, "to" timestamptz, beyond timestamptz),
      LATERAL (
        SELECT * FROM claims WHERE resource_id = asked.id AND NOT released
          AND ends_at > "from" AND ends_at < beyond AND starts_at < "to" OFFSET 0
      ) AS c,
      LATERAL (SELECT * FROM appointments WHERE id = c.appointment_id OFFSET 0) AS a
    ORDER BY a.id, c.overbooked`;
}
