import type { BookingStatus } from "@/lib/booking-status";
import type { Reason } from "@/lib/reasons";
import { actorStamp } from "@/server/auth/actor";
import { tenant, type Scope } from "@/server/auth/scope";
import type { Database } from "@/server/platform/database";
import { recordEvent } from "@/server/platform/events";
import { resourcesOf, type BookingRecord } from "./booking-record";

export type BookingEventType = `booking.${
  | "created"
  | "confirmed"
  | "requested"
  | "expired"
  | "rescheduled"
  | "cancelled"
  | "checked_in"
  | "completed"
  | "no_show"
  | "updated"
  | "overbooked"
  | "confirmation_resent"}`;

/** The parts of a booking that change, as they were just after the event. */
export type BookingState = {
  status: BookingStatus;
  startsAt: string;
  endsAt: string;
  revision: number;
  resources: ReturnType<typeof resourcesOf>;
};

type Particulars = {
  /** False when the customer is to hear nothing of it. */
  notify?: boolean;
  previous?: BookingState;
  /** The others of its series that changed with it, and that its message tells of. */
  together?: (BookingState & { id: string; previous?: BookingState })[];
  /** Their places in `attendees`. */
  addedAttendees?: number[];
  /** The update changed something that people have been told. */
  hasNews?: boolean;
  /** Shared by the bookings that one change of their location affected. */
  changeId?: string;
  /** The rule that staff overrode. */
  overridden?: Reason;
};

export type BookingEventData = BookingState & Particulars;

export function stateOf(booking: BookingRecord): BookingState {
  const { status, startsAt, endsAt, revision } = booking;
  return {
    status,
    startsAt: startsAt.toISOString(),
    endsAt: endsAt.toISOString(),
    revision,
    resources: resourcesOf(booking),
  };
}

/** A hold is nobody's yet, and has no history. */
export async function recordBookingEvent(
  tx: Database,
  scope: Scope,
  type: BookingEventType,
  booking: BookingRecord,
  particulars: Particulars = {},
): Promise<void> {
  if (!booking.firstName) return;
  const data: BookingEventData = { ...stateOf(booking), ...particulars };
  const { id: bookingId, seriesId } = booking;
  await recordEvent(tx, { ...tenant(scope), type, bookingId, seriesId, actor: actorStamp(scope.actor), data });
}

/** As `recordChanges`, for bookings of any kinds and customers: only those of one series share a message. */
export async function recordEach(
  tx: Database,
  scope: Scope,
  type: BookingEventType,
  changes: BookingChange[],
  options: Pick<Particulars, "notify"> = {},
): Promise<void> {
  const keyOf = ({ booking }: BookingChange) => booking.seriesId ?? booking.id;
  for (const key of new Set(changes.map(keyOf))) {
    const alike = changes.filter((change) => keyOf(change) === key);
    await recordChanges(tx, scope, type, alike, options);
  }
}

export interface BookingChange extends Pick<Particulars, "previous"> {
  booking: BookingRecord;
  overridden?: Reason | null;
}

/** One customer's bookings, changed in one go. Each gets its event, but those that stood alike share one message. */
export async function recordChanges(
  tx: Database,
  scope: Scope,
  type: BookingEventType,
  changes: BookingChange[],
  { notify }: Pick<Particulars, "notify"> = {},
): Promise<void> {
  for (const change of changes) {
    const { booking, previous, overridden } = change;
    const [first, ...alike] = changes.filter((other) => other.previous?.status === previous?.status);
    const together = alike.map((other) => ({
      id: other.booking.id,
      ...stateOf(other.booking),
      previous: other.previous,
    }));
    const telling = change === first ? { notify, ...(alike.length > 0 && { together }) } : { notify: false };
    await recordBookingEvent(tx, scope, type, booking, { previous, ...telling });
    if (overridden) await recordBookingEvent(tx, scope, "booking.overbooked", booking, { overridden });
  }
}
