import type pg from "pg";
import type { Booking } from "@/lib/schemas/bookings";

const LIVE = "status NOT IN ('CANCELLED', 'EXPIRED')";

/** Each finds what breaks a rule. They start from the bookings, and trust none of the counts and flags kept beside them. */
const RULES = {
  "Overlapping claims": `
    WITH taken AS (SELECT * FROM claims WHERE appointment_id IN (SELECT appointment_id FROM bookings WHERE ${LIVE}))
    SELECT FROM taken a JOIN taken b ON a.resource_id = b.resource_id AND a.appointment_id < b.appointment_id
      AND a.starts_at < b.ends_at AND b.starts_at < a.ends_at`,
  "Bookings without their claim": `
    SELECT FROM bookings b WHERE ${LIVE} AND NOT EXISTS (
      SELECT FROM claims c
      WHERE c.appointment_id = b.appointment_id AND NOT released AND c.starts_at <= b.starts_at AND c.ends_at >= b.ends_at
    )`,
  "Classes over capacity, or miscounted": `
    SELECT FROM appointments a JOIN services s ON s.id = a.service_id
    LEFT JOIN bookings b ON b.appointment_id = a.id AND ${LIVE}
    GROUP BY a.id, s.id HAVING coalesce(sum(b.seats), 0) <> a.seats_taken OR sum(b.seats) > s.capacity`,
  "Days over a service's limit": `
    SELECT FROM appointments a JOIN services s ON s.id = a.service_id
    WHERE a.id IN (SELECT appointment_id FROM bookings WHERE ${LIVE})
    GROUP BY s.id, (a.starts_at AT TIME ZONE 'UTC')::date HAVING count(*) > s.daily_limit_count`,
  "Days over a staff member's limit": `
    SELECT FROM appointments a JOIN claims c ON c.appointment_id = a.id JOIN resources r ON r.id = c.resource_id
    WHERE a.id IN (SELECT appointment_id FROM bookings WHERE ${LIVE})
    GROUP BY r.id, (a.starts_at AT TIME ZONE 'UTC')::date
    HAVING sum(a.ends_at - a.starts_at) > make_interval(mins => r.max_minutes_per_day)`,
};

export type Findings = Record<string, number>;

export async function brokenRules(client: pg.Client): Promise<Findings> {
  const findings: Findings = {};
  for (const [rule, query] of Object.entries(RULES)) findings[rule] = (await client.query(query)).rows.length;
  return findings;
}

export async function jobsLeft(client: pg.Client): Promise<number> {
  const { rows } = await client.query(`
    SELECT FROM graphile_worker.jobs WHERE attempts < max_attempts OR locked_at IS NOT NULL
    UNION ALL SELECT FROM messages WHERE status = 'PENDING'`);
  return rows.length;
}

interface Stored {
  email: string;
  id: string;
  status: string;
  startsAt: Date;
  /** The ids of its confirmations that are recorded as sent. */
  confirmations: string[];
}

/** Compares what the clients were told with what is stored, and with the mail that arrived. */
export async function brokenPromises(
  client: pg.Client,
  acknowledged: Map<string, Booking>,
  mail: Map<string, string[]>,
): Promise<Findings> {
  const { rows } = await client.query<Stored>(`
    SELECT c.email, b.id, b.status, b.starts_at AS "startsAt",
      ARRAY(SELECT id::text FROM messages WHERE booking_id = b.id AND kind = 'CONFIRMED' AND status = 'SENT') AS confirmations
    FROM bookings b JOIN customers c ON c.id = b.customer_id`);
  const asTold = rows.filter(({ email, id, status, startsAt }) => {
    const told = acknowledged.get(email);
    return told?.id === id && told.status === status && told.startsAt === startsAt.toISOString();
  });
  const isConfirmed = ({ email, confirmations: [id, ...others] }: Stored) =>
    id !== undefined && others.length === 0 && mail.get(email)?.some((messageId) => messageId.includes(id));
  return {
    "Acknowledged bookings missing or changed": acknowledged.size - asTold.length,
    "Bookings stored twice, or never acknowledged": rows.length - asTold.length,
    "Bookings without one confirmation sent and received": rows.filter((row) => !isConfirmed(row)).length,
  };
}
