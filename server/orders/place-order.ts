import { type Reason, REASON_MESSAGES } from "@/lib/reasons";
import type { OrderedBooking, OrderInput } from "@/lib/schemas/orders";
import { formatInstant } from "@/lib/time/format";
import { toMillis } from "@/lib/time/zones";
import { listOf, splitName } from "@/lib/words";
import { requirePermission, type Scope } from "@/server/auth/scope";
import { type Contact, contactFor } from "@/server/bookings/booking-contact";
import { type BookingChange, recordEach } from "@/server/bookings/booking-events";
import { bookingsOfOrder } from "@/server/bookings/booking-record";
import { type Origin, prepareBooking, type PreparedBooking, withPhoneRead } from "@/server/bookings/create-booking";
import { claimToken, heldWith } from "@/server/bookings/holds";
import { saveBooking } from "@/server/bookings/save-booking";
import { ofLaterDates } from "@/server/bookings/series";
import { reasonOfRefusal } from "@/server/bookings/series-members";
import { locksFor, takeTime } from "@/server/bookings/take-time";
import { keepFiles, readAnswers } from "@/server/fields/answers";
import { fieldsFor } from "@/server/fields/definitions";
import { enforceBookingQuota } from "@/server/organizations/quotas";
import type { Database } from "@/server/platform/database";
import { AppError } from "@/server/platform/errors";
import { lock, transaction } from "@/server/platform/transaction";
import { queueOrderMail } from "@/server/sales/documents";
import { type OrderRecord, readOrder } from "@/server/sales/order-record";
import { sell, type Terms } from "@/server/sales/sell";
import { about, linkedMinutesOf, type Wanted, wantedIn } from "./wanted";

type Request = Omit<OrderInput, "bookings" | "checkAvailability"> & Pick<Terms, "cartHash">;
type Prepared = PreparedBooking & { wanted: Wanted; contact: Contact };

async function contactOf(
  tx: Database,
  scope: Scope,
  who: Pick<OrderedBooking, "customer" | "customerId" | "language">,
): Promise<Contact> {
  return contactFor(tx, scope, await withPhoneRead(scope, who, tx));
}

async function prepareAll(
  tx: Database,
  scope: Scope,
  all: Wanted[],
  buyer: Contact,
  draft: boolean | undefined,
  origin: Origin,
): Promise<Prepared[]> {
  const prepared: Prepared[] = [];
  async function prepare(wanted: Wanted): Promise<Prepared> {
    const { input, name, seriesId } = wanted;
    const named = name ? splitName(name) : undefined;
    const firstDate = seriesId && prepared.find((one) => one.wanted.seriesId === seriesId);
    if (firstDate) {
      const { answers, columns } = firstDate;
      return { ...firstDate, wanted, answers: {}, columns: { ...columns, ...ofLaterDates(answers), ...named } };
    }
    const main = prepared.find((one) => one.wanted === wanted.main);
    const shared = main?.contact ?? buyer;
    const contact =
      (input.customer ?? input.customerId)
        ? await contactOf(tx, scope, input)
        : { columns: { ...shared.columns, ...named }, strayAnswers: prepared.length === 0 ? buyer.strayAnswers : {} };
    const linkedMinutes = main && linkedMinutesOf(main.plan, input);
    return {
      wanted,
      contact,
      ...(await prepareBooking(tx, scope, { ...input, reserve: draft }, { ...origin, contact, linkedMinutes })),
    };
  }
  for (const wanted of all) prepared.push(await about(wanted, () => prepare(wanted)));
  return prepared;
}

function lostTimes(lost: (Prepared & { reason: Reason })[]): AppError {
  const sentences = lost.map(({ plan, wanted, reason }) => {
    const when = formatInstant(wanted.input.startsAt, plan.location.timeZone, { width: "short" });
    return `${listOf(plan.services.map(({ name }) => name))}, ${when}: ${REASON_MESSAGES[reason]}`;
  });
  const details = lost.map(({ wanted, reason }) => ({
    field: `${wanted.path}startsAt`,
    message: REASON_MESSAGES[reason],
  }));
  return new AppError("SLOT_UNAVAILABLE", {
    reason: lost[0]?.reason,
    message: sentences.slice(0, 5).join(" "),
    details,
  });
}

async function holdOf(
  tx: Database,
  scope: Scope,
  { holdId, input: { holdToken } }: Wanted,
): Promise<string | undefined> {
  return holdToken ? heldWith(tx, await claimToken(tx, scope, holdToken)) : holdId;
}

/** Every time, or a refusal that names each that is lost. */
async function takeAll(tx: Database, scope: Scope, prepared: Prepared[]): Promise<(Prepared & BookingChange)[]> {
  const holdIds = [];
  for (const { wanted } of prepared) holdIds.push(await holdOf(tx, scope, wanted));
  // All at once, or two orders for the same times would each wait for the other.
  await lock(
    tx,
    prepared.flatMap(({ plan, columns: { customerId } }) => locksFor({ plan, customerId })),
  );
  const taken: (Prepared & BookingChange)[] = [];
  const lost = [];
  for (const [index, one] of prepared.entries()) {
    const { plan, force, columns, wanted } = one;
    const { input, seriesId } = wanted;
    const request = {
      plan,
      force,
      start: toMillis(input.startsAt),
      customerId: columns.customerId,
      videoUrl: input.videoUrl,
      replacingId: holdIds[index],
    };
    const own = {
      seriesId,
      holdTokenHash: null,
      parentId: taken.find((other) => other.wanted === wanted.main)?.booking.id,
    };
    try {
      const { saved, overridden } = await about(wanted, () =>
        takeTime(tx, scope, request, (place, hold) =>
          saveBooking(tx, scope, plan, hold, { ...place, ...columns, ...own }),
        ),
      );
      taken.push({ ...one, booking: saved, overridden });
    } catch (error) {
      lost.push({ ...one, reason: reasonOfRefusal(error) });
    }
  }
  if (lost.length > 0) throw lostTimes(lost);
  return taken;
}

/** Books them all or none, and gives the order's id. */
export async function placeOrder(
  tx: Database,
  scope: Scope,
  request: Request,
  wanted: Wanted[],
  origin: Origin = {},
): Promise<string> {
  const { draft, notify } = request;
  const buyer = await contactOf(tx, scope, request);
  const { customerId, firstName, lastName } = buyer.columns;
  const prepared = await prepareAll(tx, scope, wanted, buyer, draft, origin);
  const organization = prepared[0]?.plan.organization;
  if (!organization || !customerId || !firstName) throw new Error("An order has a buyer, and at least one booking.");
  const fields = fieldsFor(scope, [organization.orderFields]);
  const answers = await readAnswers(tx, scope, fields, request.answers, { lenient: scope.actor.type === "MEMBER" });

  const taken = await takeAll(tx, scope, prepared);
  for (const [index, { booking, answers: own }] of taken.entries()) {
    await keepFiles(tx, { bookingId: booking.id }, own);
    if (index === 0) await keepFiles(tx, { bookingId: booking.id }, answers);
  }
  const sold = taken.map(({ plan, booking, wanted: { input, path } }) => ({
    ...input,
    plan,
    booking,
    path,
    customerId: booking.customerId,
  }));
  const orderId = await sell(tx, scope, sold, { ...request, answers, buyer: { customerId, firstName, lastName } });
  await enforceBookingQuota(tx, organization);

  const bookings = await bookingsOfOrder(tx, orderId);
  const changes = bookings.map((booking, index) => ({ booking, overridden: taken[index]?.overridden }));
  await recordEach(tx, scope, "booking.created", changes, { notify });
  // The bookings' own confirmations go to others.
  const isForOthers = bookings.some((booking) => booking.status === "CONFIRMED" && booking.customerId !== customerId);
  if (isForOthers && notify !== false) await queueOrderMail(tx, { orderId, about: "ORDER" });
  return orderId;
}

export function createOrder(scope: Scope, input: OrderInput): Promise<OrderRecord> {
  requirePermission(scope, "bookings:write");
  const wanted = wantedIn(input);
  return transaction(async (tx) => readOrder(tx, await placeOrder(tx, scope, input, wanted)));
}
