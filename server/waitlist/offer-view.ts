import { type BookingPayment, termsAtStake } from "@/lib/booking-payment";
import type { Money } from "@/lib/money";
import { managePath } from "@/lib/paths";
import type { PaymentMethod } from "@/lib/payments";
import type { CartItem } from "@/lib/schemas/carts";
import { line } from "@/lib/schemas/fields";
import type { Totals } from "@/lib/schemas/quotes";
import { sum } from "@/lib/shares";
import { type Branding, brandingOf, type Questions, termsOf } from "@/lib/storefront";
import { isViewToken } from "@/lib/view-links";
import { fullName } from "@/lib/words";
import type { Scope } from "@/server/auth/scope";
import { EVERY_LINK, storedTokenOf, withViewLinks } from "@/server/auth/view-links";
import { type BookingRecord, findBooking } from "@/server/bookings/booking-record";
import { customerFacts, type CustomerFacts, portalOfBooking } from "@/server/bookings/customer-view";
import { organizationNameOf } from "@/server/bookings/invitation";
import { planMove } from "@/server/bookings/reschedule-booking";
import { fieldsOfBooking } from "@/server/bookings/update-booking";
import { db } from "@/server/platform/database";
import { found, nullIfRefused } from "@/server/platform/errors";
import { documentsOf } from "@/server/portals/legal-documents";
import { customerMethods, duesOf } from "@/server/sales/payment-terms";
import { hasPrice, policyOf, quote, totalsOf } from "@/server/sales/quote";
import type { PaidVisit } from "@/server/templates/payment-facts";
import { findEntry } from "./entry-record";

/** What an offer's link shows. */
export interface OfferView extends CustomerFacts {
  organizationName: string;
  branding: Branding | null;
  expiresAt: string;
  /** What accepting it costs. */
  cost: (Totals & Pick<CartItem, "lines" | "policy"> & { dueNow: Money | null; method: PaymentMethod }) | null;
  questions: Pick<Questions, "fields" | "terms" | "allowsAttendees" | "needsApproval">;
}

async function costOf(scope: Scope, hold: BookingRecord, customerId: string): Promise<OfferView["cost"]> {
  const plan = await planMove(db(), scope, { ...hold, customerId }, { byStaff: true }).catch(nullIfRefused);
  if (!plan || !hasPrice(plan)) return null;
  const quoted = await quote(db(), scope, [{ plan, customerId, startsAt: hold.startsAt }], {});
  const {
    currency,
    bookings: [{ lines = [], cancellationFee = 0 } = {}],
  } = quoted;
  const [method = "ON_SITE"] = await customerMethods(db(), plan.organization, quoted);
  const [due] = duesOf(method, quoted);
  const policy = { ...policyOf(plan), cancellationFee: { amount: cancellationFee, currency } };
  return {
    ...totalsOf(currency, quoted.bookings),
    lines,
    policy,
    method,
    dueNow: due ? { amount: due, currency } : null,
  };
}

/** What an offer's message says of its price: the same as its page. */
export async function offerPayment(scope: Scope, hold: BookingRecord, customerId: string): Promise<Partial<PaidVisit>> {
  const cost = await costOf(scope, hold, customerId);
  if (!cost) return {};
  const { total, dueNow, lines, policy } = cost;
  const money = (amount: number) => ({ ...total, amount });
  const paidByPass = money(sum(lines, ({ pass }) => pass.amount));
  const payment: BookingPayment = {
    startsAt: hold.startsAt.toISOString(),
    total,
    charged: total,
    balance: total,
    paid: money(0),
    refunded: money(0),
    refundPending: money(0),
    paidByPass,
    dueNow,
    isInvoiced: cost.method === "INVOICE",
    pass: null,
    isPassUseReturned: false,
    terms: termsAtStake(policy, total.amount, paidByPass.amount > 0),
  };
  const showsPrices = (await portalOfBooking(hold))?.showsPrices !== false;
  return { price: showsPrices ? total : null, payments: [payment] };
}

/** Where the link of an offer leads once it has become a booking. One that only shows leads to another such. */
export async function bookingPathOfOffer(given: string): Promise<string | undefined> {
  const token = line().safeParse(given).data;
  if (!token) return undefined;
  const booking = await db().booking.findFirst({
    where: {
      customerId: { not: null },
      waitlistEntries: { some: { offerToken: storedTokenOf(token), status: "BOOKED" } },
    },
    select: { manageToken: true },
  });
  return booking ? withViewLinks(managePath(booking.manageToken), isViewToken(token) ? EVERY_LINK : []) : undefined;
}

export async function offerView(scope: Scope, entryId: string): Promise<OfferView> {
  const entry = await findEntry(db(), scope, entryId);
  const hold = await findBooking(db(), scope, found(entry.bookingId, "LINK_NOT_FOUND"));
  const portal = await portalOfBooking(hold);
  const { allowsAttendees = false, needsApproval = false } = portal ?? {};
  const cost = await costOf(scope, hold, entry.customerId);
  // A portal that hides prices cannot hide money that it asks for.
  const isShown = portal?.showsPrices !== false || cost?.dueNow;
  return {
    ...customerFacts(hold, portal),
    cost: isShown ? cost : null,
    name: fullName(entry.customer),
    organizationName: await organizationNameOf(hold),
    branding: portal && brandingOf(portal),
    expiresAt: entry.lapsesAt.toISOString(),
    questions: {
      ...{ allowsAttendees, needsApproval },
      fields: await fieldsOfBooking(db(), scope, hold),
      terms: portal ? termsOf(await documentsOf(db(), portal.id)) : [],
    },
  };
}
