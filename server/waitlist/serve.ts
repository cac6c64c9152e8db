import { toIso } from "@/lib/time/iso";
import { systemScope, type Scope } from "@/server/auth/scope";
import type { Promised, Wish } from "@/server/availability/queue";
import { now } from "@/server/platform/clock";
import { db } from "@/server/platform/database";
import { AppError, nullIfRefused } from "@/server/platform/errors";
import { log } from "@/server/platform/log";
import { transaction } from "@/server/platform/transaction";
import { loadPromises } from "@/server/schedules/load-snapshot";
import { selectLists } from "@/server/schedules/sql";
import { waitingQuery } from "@/server/schedules/waiting";
import { entryStatus, lockEntry, OPEN_STATUSES } from "./entry-record";
import { fulfilling } from "./join";
import { closeEntry, makeOffer } from "./offers";

const changesOf = (subjects: string[]) =>
  subjects.flatMap((subject) => ["created", "updated", "deleted", "restored"].map((action) => `${subject}.${action}`));

/** What can make room, or give someone what they waited for. A hold has no events, so the sweep sees to those. */
export const QUEUE_EVENTS: string[] = [
  ...["booking.created", "booking.cancelled", "booking.rescheduled"],
  ...["waitlist_entry.created", "waitlist_entry.deleted", "waitlist_entry.declined"],
  ...changesOf(["organization", "location", "service", "resource"]),
  ...changesOf(["allocation", "block", "recurring_block", "date_override", "closing_day"]),
];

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
async function closeFinished(scope: Scope): Promise<void> {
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

/** False if another transaction got there first. */
async function keepPromise(scope: Scope, { wish: { id }, appointment }: Promised): Promise<boolean> {
  try {
    await makeOffer(scope, { id, startsAt: toIso(appointment.start) });
    return true;
  } catch (error) {
    if (!(error instanceof AppError) || error.code === "SERVICE_UNAVAILABLE") throw error;
    // One who can never take the time must leave, or it would be kept from everyone else for good.
    if (error.reason !== "CUSTOMER_LIMIT" && error.code !== "VALIDATION_ERROR") return false;
    await transaction(async (tx) => closeEntry(tx, await lockEntry(tx, scope, id), "LAPSED"));
    return true;
  }
}

/** Offers every free time to the oldest entry that it fits. Safe to run at any time, and twice at once. */
export async function serveWaitlist(organizationId: string): Promise<void> {
  const scope = systemScope(organizationId);
  await closeFinished(scope);
  // Each offer changes what is left, and so who is next.
  for (;;) {
    const { waiting } = await selectLists<{ waiting: Wish[] }>(db(), { waiting: waitingQuery(organizationId, now()) });
    const [first] = await loadPromises(db(), organizationId, waiting, now());
    if (!first || !(await keepPromise(scope, first))) return;
  }
}

export async function serveAfterEvent(eventId: string): Promise<void> {
  const waits = { waitlistEntries: { some: { status: { in: OPEN_STATUSES } } } };
  const event = await db().event.findUnique({
    where: { id: eventId, organization: waits },
    select: { organizationId: true },
  });
  if (event) await serveWaitlist(event.organizationId);
}

export async function serveEveryWaitlist(): Promise<void> {
  const open = await db().waitlistEntry.groupBy({ by: ["organizationId"], where: { status: { in: OPEN_STATUSES } } });
  for (const { organizationId } of open) {
    await serveWaitlist(organizationId).catch((error: unknown) =>
      log().error({ err: error, organizationId }, "A waitlist could not be served"),
    );
  }
}
