import type { CancellationTerms, PassBalance } from "@/lib/booking-payment";
import { canBecome, canMove, RELEASED_STATUSES } from "@/lib/booking-status";
import { isFileValue } from "@/lib/custom-fields";
import type { Money } from "@/lib/money";
import { managePath, payPath, portalPath } from "@/lib/paths";
import type { Booking } from "@/lib/schemas/bookings";
import type { Billing } from "@/lib/schemas/quotes";
import { sum } from "@/lib/shares";
import { type Branding, brandingOf } from "@/lib/storefront";
import { fullName } from "@/lib/words";
import type { Portal, Prisma } from "@/prisma/generated/client";
import type { Scope } from "@/server/auth/scope";
import { presentAnswers } from "@/server/fields/answers";
import { now } from "@/server/platform/clock";
import { db } from "@/server/platform/database";
import { AppError, nullIfRefused } from "@/server/platform/errors";
import { meetingLabelsOf } from "@/server/routing/question";
import { paymentsOf } from "@/server/sales/booking-payments";
import { awaited, hasFailedRefund } from "@/server/sales/ledger";
import { readOrder } from "@/server/sales/order-record";
import { payBy } from "@/server/sales/payment-terms";
import { download, type Download } from "@/server/uploads/uploads";
import { bookingInclude, type BookingRecord, presentBooking, resourcesOf } from "./booking-record";
import { deadlineFor, isOpenToCustomer } from "./change-status";
import { calendarFile } from "./invitation";
import { isAgreed } from "./meeting-details";
import { planMove } from "./reschedule-booking";

type Shown =
  | "reference"
  | "status"
  | "startsAt"
  | "timeZone"
  | "seats"
  | "attendees"
  | "acceptances"
  | "answers"
  | "publicNotes"
  | "meetingType"
  | "videoUrl"
  | "meetingPhone"
  | "meetingAddress";

/** A booking as its customer sees it, without what its portal has switched off. */
export interface CustomerFacts extends Pick<Booking, Shown>, Partial<Pick<Booking, "endsAt" | "price">> {
  name: string;
  isPaidByPass: boolean;
  /** The zone in which the customer booked. */
  shownTimeZone: string;
  location: { name: string; address: string | null };
  serviceNames: string[];
  /** The organization's own word for the meeting type. */
  meetingLabel: string | null;
  resourceNames: string[];
}

/** What a manage link shows: this booking, and nothing of the customer's record or of anyone else in the class. */
export interface CustomerView extends CustomerFacts {
  organizationName: string;
  embedOrigins: string[];
  /** The server's time, since a phone's clock may be off. */
  asOf: string;
  revision: number;
  branding: Branding | null;
  email: string | null;
  canMove: boolean;
  canCancel: boolean;
  /** Set where cancelling ends before the start. */
  cancelUntil: string | null;
  moveUntil: string | null;
  /** How long before a start each ends, for judging a new time. */
  noticeMinutes: Record<"move" | "cancel", number>;
  billing?: Billing | null;
  pass: PassBalance | null;
  terms: CancellationTerms | null;
  hasFailedRefund: boolean;
  /** What its order waits for, and until when. */
  awaitedPayment: { amount: Money; payBy: string } | null;
  /** Only for the one who made the order, since it opens all of its bookings. */
  orderToken: string | null;
  paymentUrl: string | null;
  hasCalendarFile: boolean;
  /** The same visit once more, on the portal that it was booked on. */
  againPath: string | null;
  /** The other dates of its series that lie ahead. */
  series: { startsAt: string; resourceNames: string[]; managePath: string }[];
}

async function otherDates({ id, seriesId }: BookingRecord): Promise<CustomerView["series"]> {
  if (!seriesId) return [];
  const where = { seriesId, id: { not: id }, startsAt: { gt: now() }, status: { notIn: RELEASED_STATUSES } };
  const others = await db().booking.findMany({ where, include: bookingInclude, orderBy: { startsAt: "asc" } });
  return others.map((other) => ({
    startsAt: other.startsAt.toISOString(),
    resourceNames: resourcesOf(other).map(({ name }) => name),
    managePath: managePath(other.manageToken),
  }));
}

export function portalOfBooking({ portalId }: Pick<BookingRecord, "portalId">): Promise<Portal | null> {
  return portalId ? db().portal.findUnique({ where: { id: portalId } }) : Promise.resolve(null);
}

export function customerFacts(record: BookingRecord, portal: Portal | null): CustomerFacts {
  const { reference, status, startsAt, endsAt, timeZone, seats, price, attendees, acceptances, ...booking } =
    presentBooking(record);
  const { meetingType, videoUrl, meetingPhone, meetingAddress } = booking;
  const { showsDurations = true, showsPrices = true } = portal ?? {};
  return {
    ...{ reference, status, startsAt, timeZone, seats, attendees, acceptances },
    publicNotes: record.publicNotes,
    ...{ meetingType, meetingPhone, meetingAddress },
    videoUrl: isAgreed(status) ? videoUrl : null,
    meetingLabel: meetingLabelsOf(record.organization).find(({ type }) => type === meetingType)?.label ?? null,
    ...(showsDurations && { endsAt }),
    ...(showsPrices && { price }),
    answers: presentAnswers(record.answers, { toCustomer: true }),
    name: fullName(record),
    isPaidByPass: Boolean(booking.billing?.paidByPass.amount),
    shownTimeZone: record.customerTimeZone ?? timeZone,
    location: { name: booking.location.name, address: booking.location.address },
    serviceNames: booking.services.map(({ name }) => name),
    resourceNames: booking.resources.map(({ name }) => name),
  };
}

export function againPath(record: BookingRecord, organizationSlug: string, portalSlug: string): string {
  const services = record.services.map((sold) => sold.serviceId).join();
  const who = record.resourcesChosen && resourcesOf(record)[0]?.id;
  const { customerTypeId: as, meetingType: meeting } = presentBooking(record);
  const choices = new URLSearchParams({
    ...(as && { as }),
    location: record.location.slug,
    services,
    meeting,
    ...(who && { who }),
  });
  return `${portalPath(organizationSlug, portalSlug)}?${choices}`;
}

/** A portal that hides prices cannot hide money that is asked for, or has changed hands. */
function moneyShown(
  record: BookingRecord,
  portal: Portal | null,
): Pick<CustomerView, "billing" | "orderToken" | "paymentUrl"> {
  const { sale, customerId } = record;
  const { billing, paymentUrl } = presentBooking(record);
  const isShown =
    portal?.showsPrices !== false ||
    paymentUrl ||
    sale?.paid ||
    sale?.refunded ||
    (record.status === "CANCELLED" && sale?.charged);
  const isBuyer = isShown && sale?.order.customerId === customerId;
  return {
    ...(isShown && { billing }),
    orderToken: isBuyer ? sale.order.token : null,
    paymentUrl: isBuyer ? paymentUrl : null,
  };
}

async function paymentShown(
  { id, sale }: BookingRecord,
  paymentUrl: string | null,
): Promise<Pick<CustomerView, "pass" | "terms" | "hasFailedRefund" | "awaitedPayment">> {
  if (!sale) return { pass: null, terms: null, hasFailedRefund: false, awaitedPayment: null };
  const { pass = null, terms = null } = (await paymentsOf(db(), [id])).get(id) ?? {};
  const order = await readOrder(db(), sale.orderId);
  const amount = { amount: sum(order.items, (item) => Math.max(0, awaited(item))), currency: order.currency };
  return {
    pass,
    terms,
    hasFailedRefund: hasFailedRefund(
      order,
      order.items.filter(({ bookingId }) => bookingId === id),
    ),
    awaitedPayment: paymentUrl && order.expiresAt ? { amount, payBy: payBy(order.expiresAt).toISOString() } : null,
  };
}

export interface PathsAfterBooking {
  managePath: string;
  /** Set where it waits for its customer's payment. */
  payPath?: string;
}

export function pathsAfterBooking(record: BookingRecord): PathsAfterBooking {
  const orderToken = presentBooking(record).paymentUrl && record.sale?.order.token;
  return { managePath: managePath(record.manageToken), payPath: orderToken ? payPath(orderToken) : undefined };
}

export async function customerView(scope: Scope, record: BookingRecord): Promise<CustomerView> {
  const organization = await db().organization.findUniqueOrThrow({ where: { id: scope.organizationId } });
  const portal = await portalOfBooking(record);
  const facts = customerFacts(record, portal);
  const isStillOffered = async () =>
    (await planMove(db(), scope, record, { byStaff: false }).catch(nullIfRefused)) !== null;
  const mayChange = !(scope.actor.type === "CUSTOMER" && scope.actor.isViewOnly);
  const canCancel = mayChange && isOpenToCustomer("cancel", record) && canBecome(facts.status, "CANCELLED");
  const isMovable =
    mayChange &&
    !record.parentId &&
    isOpenToCustomer("move", record) &&
    canMove(facts.status) &&
    (await isStillOffered());
  const earlyDeadline = (deadline: Date) => (deadline < record.startsAt ? deadline.toISOString() : null);
  const money = moneyShown(record, portal);
  return {
    ...facts,
    organizationName: organization.name,
    embedOrigins: portal?.embedOrigins ?? [],
    asOf: now().toISOString(),
    revision: record.revision,
    branding: portal && brandingOf(portal),
    ...money,
    ...(await paymentShown(record, money.paymentUrl)),
    email: record.customer?.email ?? null,
    canMove: isMovable,
    canCancel,
    cancelUntil: canCancel ? earlyDeadline(deadlineFor("cancel", record)) : null,
    moveUntil: isMovable ? earlyDeadline(deadlineFor("move", record)) : null,
    noticeMinutes: { move: record.moveNoticeMinutes, cancel: record.cancelNoticeMinutes },
    hasCalendarFile: portal?.sendsInvitation ?? true,
    againPath: portal && againPath(record, organization.slug, portal.slug),
    series: await otherDates(record),
  };
}

export async function customerCalendarFile(record: BookingRecord): Promise<string> {
  if ((await portalOfBooking(record))?.sendsInvitation === false) throw new AppError("ROUTE_NOT_FOUND");
  return calendarFile(record);
}

/** Of a booking or a customer record, and never one that staff keep to themselves. */
export async function customerFile(owner: { answers: Prisma.JsonValue }, fileId: string): Promise<Download> {
  const files = presentAnswers(owner.answers, { toCustomer: true }).flatMap(({ value }) =>
    isFileValue(value) ? value.id : [],
  );
  return download(fileId, { id: { in: files } });
}
