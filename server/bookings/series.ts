import { createHash, randomUUID } from "node:crypto";
import { RELEASED_STATUSES } from "@/lib/booking-status";
import { isFileValue } from "@/lib/custom-fields";
import { LIMITS } from "@/lib/limits";
import type { Reason } from "@/lib/reasons";
import type { RepeatRule } from "@/lib/schemas/repeat";
import type { CreateSeriesInput, Occurrence, PreviewedDate, PreviewSeriesInput } from "@/lib/schemas/series";
import { toIso } from "@/lib/time/iso";
import { seriesStarts } from "@/lib/time/series";
import { toMillis } from "@/lib/time/zones";
import { portalOf } from "@/server/auth/actor";
import { seenBookings } from "@/server/auth/reach";
import type { Scope } from "@/server/auth/scope";
import { checkStart } from "@/server/availability/engine";
import { requireMember } from "@/server/customers/members-only";
import { answersColumn, keepFiles, type StoredAnswers } from "@/server/fields/answers";
import { enforceBookingQuota } from "@/server/organizations/quotas";
import { type Database, db } from "@/server/platform/database";
import { invalid } from "@/server/platform/errors";
import { transaction } from "@/server/platform/transaction";
import { statusOf } from "@/server/sales/standing";
import { requireCustomer } from "@/server/schedules/find-slots";
import { loadSnapshot } from "@/server/schedules/load-snapshot";
import { planVisit, type VisitPlan } from "@/server/schedules/plan-visit";
import { type BookingChange, recordChanges } from "./booking-events";
import { bookingInclude, type BookingRecord, crmIdColumns, lockBookings, resourcesOf } from "./booking-record";
import { isSameRequest, type Origin, prepareBooking, sellIfPriced, withPhoneRead } from "./create-booking";
import { type ClaimedToken, claimToken, heldWith } from "./holds";
import { choosePlace } from "./placement";
import { refuseDuplicates } from "./portal-duplicates";
import { type Columns, saveBooking } from "./save-booking";
import { clashesRefusal, reasonOfRefusal } from "./series-members";
import { staffPowers } from "./staff-powers";
import { takeTime } from "./take-time";

/** The series' starts. A portal allows only as many as its services do. */
export function startsOf(scope: Scope, plan: VisitPlan, startsAt: string, repeat: RepeatRule): string[] {
  const allowed = portalOf(scope.actor) ? plan.services.map(({ maxSeriesLength }) => maxSeriesLength ?? 1) : [];
  const most = Math.min(LIMITS.series.length, ...allowed);
  if (most === 1) throw invalid("repeat", "This service cannot be booked as a series.");
  const starts = seriesStarts(repeat, startsAt, plan.location.timeZone, most + 1);
  const field = repeat.count ? "repeat.count" : "repeat.until";
  if (starts.length > most) throw invalid(field, `A series can have at most ${most} dates.`);
  if (starts.length === 0) throw invalid(field, "Leaves no date to book.");
  if (repeat.count && starts.length < repeat.count) {
    throw invalid(field, `Only ${starts.length} of the dates come before the end of ${LIMITS.years.max}.`);
  }
  return starts;
}

/** Stands in for chance, so that a series goes to the people whom its preview named. */
function drawFor(start: number): () => number {
  return () => createHash("sha256").update(String(start)).digest().readUInt32BE() / 2 ** 32;
}

/** What booking the series would meet. It takes no time and no lock. */
export async function previewSeries(
  scope: Scope,
  { startsAt, repeat, customerId, ...input }: PreviewSeriesInput,
  ignoredBookingId?: string,
): Promise<PreviewedDate[]> {
  const { byStaff } = staffPowers(scope, input);
  const plan = await planVisit(db(), scope, { ...input, customerId, requireAll: input.requireAll ?? true, byStaff });
  if (customerId && !portalOf(scope.actor)) await requireCustomer(scope, customerId);
  if (customerId && !byStaff) await requireMember(db(), customerId, plan.services);
  const occurrences = [];
  let [booked, busyUntil] = [0, -Infinity];
  const hold = ignoredBookingId
    ? await db().booking.findUnique({ where: { id: ignoredBookingId }, include: bookingInclude })
    : null;
  let preferredIds = hold ? resourcesOf(hold).map(({ id }) => id) : [];
  const showsStaff = portalOf(scope.actor)?.allowsStaffChoice !== false;
  for (const start of (repeat ? startsOf(scope, plan, startsAt, repeat) : [startsAt]).map(toMillis)) {
    const snapshot = await loadSnapshot(
      db(),
      plan,
      { start, end: start + 1 },
      { customerId, ignoredBookingId, alsoBooked: booked, assigning: true },
    );
    const { end, reason: own } = checkStart(snapshot, start);
    const reason = own ?? (start < busyUntil ? "BOOKED_OUT" : null);
    const ids = reason ? [] : choosePlace(plan, snapshot, start, { preferredIds, random: drawFor(start) }).resourceIds;
    if (!reason && booked === 0) preferredIds = ids;
    if (!reason) [booked, busyUntil] = [booked + 1, end];
    const resources = ids.flatMap((id) => plan.resources.find((one) => showsStaff && one.id === id) ?? []);
    occurrences.push({
      startsAt: toIso(start),
      endsAt: toIso(end),
      reason,
      resources: resources.map(({ id, name }) => ({ id, name })),
    });
  }
  return occurrences;
}

export interface BookedSeries {
  id: string;
  bookings: [BookingRecord, ...BookingRecord[]];
  skipped: Occurrence[];
  existing: boolean;
}

/** A file belongs to one booking, as an external id does. */
export function ofLaterDates(answers: StoredAnswers): Pick<Columns, "answers" | "externalId" | "crmIds" | "crmIdList"> {
  const withoutFiles = Object.entries(answers).filter(([, { value }]) => !isFileValue(value));
  return { answers: answersColumn(Object.fromEntries(withoutFiles)), externalId: null, ...crmIdColumns({}) };
}

async function bookAll(
  tx: Database,
  scope: Scope,
  input: CreateSeriesInput,
  origin: Origin,
  token?: ClaimedToken,
): Promise<BookedSeries> {
  const { plan, force, columns, answers } = await prepareBooking(tx, scope, input, origin);
  const seriesId = randomUUID();

  const holdId = token && (await heldWith(tx, token));
  const [changes, skipped] = [[] as BookingChange[], [] as { startsAt: string; reason: Reason }[]];
  for (const startsAt of startsOf(scope, plan, input.startsAt, input.repeat)) {
    const first = changes[0]?.booking;
    const own = first ? ofLaterDates(answers) : { holdTokenHash: token?.hash };
    const request = {
      plan,
      force,
      start: toMillis(startsAt),
      customerId: columns.customerId,
      videoUrl: input.videoUrl,
      random: drawFor(toMillis(startsAt)),
    };
    const links = first ? { preferredIds: resourcesOf(first).map(({ id }) => id) } : { replacingId: holdId };
    try {
      const { saved, overridden } = await takeTime(tx, scope, { ...request, ...links }, (place, hold) =>
        saveBooking(tx, scope, plan, hold, { ...place, ...columns, ...own, seriesId }),
      );
      changes.push({ booking: saved, overridden });
    } catch (error) {
      skipped.push({ startsAt, reason: reasonOfRefusal(error) });
    }
  }
  const isRefused = skipped.length > 0 && !input.skipClashes;
  const booked = isRefused
    ? []
    : await sellIfPriced(
        tx,
        scope,
        plan,
        changes.map(({ booking }) => booking),
        input,
      );
  const [first, ...others] = booked;
  if (!first) throw clashesRefusal(skipped, plan.location.timeZone);
  if (origin.refuseDuplicate) await refuseDuplicates(tx, booked);
  await keepFiles(tx, { bookingId: first.id }, answers);
  await enforceBookingQuota(tx, plan.organization);
  await recordChanges(
    tx,
    scope,
    "booking.created",
    booked.map((booking, index) => ({ ...changes[index], booking })),
    input,
  );
  return { id: seriesId, bookings: [first, ...others], skipped, existing: false };
}

/** The series that this token has booked already, after a double click or a lost answer. */
async function bookedWith(
  tx: Database,
  scope: Scope,
  { bearer }: ClaimedToken,
  input: CreateSeriesInput,
): Promise<BookedSeries | undefined> {
  if (!bearer?.seriesId || RELEASED_STATUSES.includes(statusOf(bearer))) return undefined;
  const { seriesId } = bearer;
  const [first, ...others] = await lockBookings(tx, { ...seenBookings(scope), seriesId });
  if (!first) return undefined;
  const starts = seriesStarts(input.repeat, input.startsAt, first.location.timeZone, LIMITS.series.length);
  const startsAt = first.startsAt.toISOString();
  const isSame = starts.includes(startsAt) && isSameRequest(first, { ...input, startsAt });
  return isSame ? { id: seriesId, bookings: [first, ...others], skipped: [], existing: true } : undefined;
}

/** Books every date or none, unless clashes are to be skipped. */
export async function createSeries(scope: Scope, given: CreateSeriesInput, origin: Origin = {}): Promise<BookedSeries> {
  const input = await withPhoneRead(scope, given);
  return transaction(async (tx) => {
    const token = input.holdToken ? await claimToken(tx, scope, input.holdToken) : undefined;
    return (token && (await bookedWith(tx, scope, token, input))) ?? bookAll(tx, scope, input, origin, token);
  });
}
