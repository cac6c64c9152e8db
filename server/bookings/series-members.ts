import { type Reason, REASON_MESSAGES } from "@/lib/reasons";
import type { SeriesExtent } from "@/lib/schemas/repeat";
import { formatInstant } from "@/lib/time/format";
import { seenBookings } from "@/server/auth/reach";
import type { Scope } from "@/server/auth/scope";
import { now } from "@/server/platform/clock";
import type { Database } from "@/server/platform/database";
import { AppError } from "@/server/platform/errors";
import { lock } from "@/server/platform/transaction";
import { type BookingRecord, findBooking, lockBooking, lockBookings } from "./booking-record";

/** The booking and those of its series that the extent takes in and `applies` accepts, locked and in order of time. */
export async function lockExtent(
  tx: Database,
  scope: Scope,
  { id, series = "THIS", expectedRevision }: { id: string; series?: SeriesExtent; expectedRevision?: number },
  applies: (other: BookingRecord) => boolean,
): Promise<{ named: BookingRecord; all: BookingRecord[] }> {
  const { seriesId } = series === "THIS" ? { seriesId: null } : await findBooking(tx, scope, id);
  if (seriesId) await lock(tx, [`series ${seriesId}`]);
  const named = await lockBooking(tx, scope, id);
  if (expectedRevision !== undefined && named.revision !== expectedRevision) throw new AppError("BOOKING_CHANGED");
  if (!seriesId) return { named, all: [named] };
  const startsAt = { gt: series === "ALL" ? now() : named.startsAt };
  const members = await lockBookings(tx, { ...seenBookings(scope), seriesId, OR: [{ id: named.id }, { startsAt }] });
  return { named, all: members.filter((member) => member.id === named.id || applies(member)) };
}

/** One refusal for a whole series, which names each date and its cause. */
export function clashesRefusal(clashes: { startsAt: string; reason: Reason }[], timeZone: string): AppError {
  const details = clashes.map(({ startsAt, reason }) => ({
    field: "",
    message: `${formatInstant(startsAt, timeZone, { width: "short" })}: ${REASON_MESSAGES[reason]}`,
  }));
  return new AppError("SLOT_UNAVAILABLE", { reason: clashes[0]?.reason, details });
}

/** For `catch`: the engine refuses before anything is written, so the transaction can go on to the next date. */
export function reasonOfRefusal(error: unknown): Reason {
  if (error instanceof AppError && error.reason) return error.reason;
  throw error;
}
