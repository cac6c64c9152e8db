import { toIso } from "@/lib/time/iso";
import { systemScope } from "@/server/auth/scope";
import type { Wish } from "@/server/availability/queue";
import { now } from "@/server/platform/clock";
import { db } from "@/server/platform/database";
import { AppError } from "@/server/platform/errors";
import { log } from "@/server/platform/log";
import { transaction } from "@/server/platform/transaction";
import { loadPromises } from "@/server/schedules/load-snapshot";
import { selectLists } from "@/server/schedules/sql";
import { waitingQuery } from "@/server/schedules/waiting";
import { lockEntry, OPEN_STATUSES } from "./entry-record";
import { closeEntry, makeOffer } from "./offers";
import { closeFinished, releaseOrphanedOffers, withdrawOutdated } from "./tidy";

const changesOf = (subjects: string[]) =>
  subjects.flatMap((subject) =>
    ["created", "updated", "deleted", "archived", "restored"].map((action) => `${subject}.${action}`),
  );

/** What can make room, or give someone what they waited for. A hold has no events, so the sweep sees to those. */
export const QUEUE_EVENTS: string[] = [
  ...["booking.created", "booking.cancelled", "booking.rescheduled", "booking.expired"],
  ...["waitlist_entry.created", "waitlist_entry.deleted", "waitlist_entry.declined"],
  ...changesOf(["organization", "location", "service", "resource"]),
  ...changesOf(["competence_group", "service_group", "customer_type"]),
  ...changesOf(["allocation", "block", "recurring_block", "date_override", "closing_day"]),
];

/** Offers every free time to the oldest entry that it fits. Safe to run at any time, and twice at once. */
export async function serveWaitlist(organizationId: string): Promise<void> {
  const scope = systemScope(organizationId);
  await closeFinished(scope);
  await withdrawOutdated(scope);
  const refusals = new Map<string, number>();
  // Each offer changes what is left, and so who is next.
  for (;;) {
    const { waiting } = await selectLists<{ waiting: Wish[] }>(db(), { waiting: waitingQuery(organizationId, now()) });
    // One refusal is a lost race. After two, the entry must not keep those behind it waiting.
    const inLine = waiting.filter(({ id }) => (refusals.get(id) ?? 0) < 2);
    const [first] = await loadPromises(db(), organizationId, inLine, now());
    if (!first) return;
    const { id } = first.wish;
    try {
      await makeOffer(scope, { id, startsAt: toIso(first.appointment.start) });
    } catch (error) {
      if (!(error instanceof AppError) || error.code === "SERVICE_UNAVAILABLE") throw error;
      refusals.set(id, (refusals.get(id) ?? 0) + 1);
      // One that the service no longer takes must leave, or its time would be kept from newcomers for good.
      if (
        error.code === "VALIDATION_ERROR" ||
        error.code === "MEMBERS_ONLY" ||
        error.code === "NOT_FOR_CUSTOMER_TYPE"
      ) {
        await transaction(async (tx) => closeEntry(tx, await lockEntry(tx, scope, id), "LAPSED"));
      }
    }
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
  await releaseOrphanedOffers();
  const open = await db().waitlistEntry.groupBy({ by: ["organizationId"], where: { status: { in: OPEN_STATUSES } } });
  for (const { organizationId } of open) {
    await serveWaitlist(organizationId).catch((error: unknown) =>
      log().error({ err: error, organizationId }, "A waitlist could not be served"),
    );
  }
}
