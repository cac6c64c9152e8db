import type { Reason } from "@/lib/reasons";
import { checkStart } from "@/server/availability/engine";
import type { Database } from "@/server/platform/database";
import { loadSnapshot } from "@/server/schedules/load-snapshot";
import type { VisitPlan } from "@/server/schedules/plan-visit";
import { type BookingRecord, resourcesOf } from "./booking-record";

/** Other bookings are not among them: the hold has its place, even one that staff overbooked. */
const ENDING: (Reason | null)[] = ["CLOSED", "BLOCKED", "CUSTOMER_LIMIT"];

/** Why a time that is held as an offer can no longer be had, since the schedule or the customer's bookings changed. */
export async function refusalOfOffer(
  database: Database,
  plan: VisitPlan,
  hold: BookingRecord,
  customerId?: string,
): Promise<Reason | null> {
  if (await database.claim.count({ where: { appointmentId: hold.appointmentId, overbooked: true } })) return null;
  const start = hold.startsAt.getTime();
  const options = { customerId, ignoredBookingId: hold.id, pastQueue: true };
  const snapshot = await loadSnapshot(database, plan, { start, end: start + 1 }, options);
  const heldIds = resourcesOf(hold).map(({ id }) => id);
  const { reason } = checkStart(
    {
      ...snapshot,
      needs: snapshot.needs.map((need) => ({
        ...need,
        candidateIds: need.candidateIds.filter((id) => heldIds.includes(id)),
      })),
      // These rules were met when it was offered, and would hide the reasons that come after them.
      services: snapshot.services.map((one) => ({
        ...one,
        minNoticeMinutes: 0,
        maxAdvanceDays: null,
        slotIntervalMinutes: 1,
      })),
    },
    start,
  );
  return ENDING.includes(reason) ? reason : null;
}
