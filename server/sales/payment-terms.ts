import { LIMITS } from "@/lib/limits";
import { PAYMENT_METHODS, type PaymentMethod } from "@/lib/payments";
import { sum } from "@/lib/shares";
import { MINUTE } from "@/lib/time/days";
import type { Organization } from "@/prisma/generated/client";
import { requirePermission, type Scope } from "@/server/auth/scope";
import { isCustomer } from "@/server/fields/definitions";
import { now } from "@/server/platform/clock";
import type { Database } from "@/server/platform/database";
import { invalid } from "@/server/platform/errors";
import { canBeCharged, movable } from "./stripe-amounts";

interface Priced {
  currency: string;
  bookings: { total: number; deposit: number }[];
}

/** For each booking, what must be paid online before it stands. Too little for Stripe is left to be paid on site. */
export function duesOf(method: PaymentMethod, { currency, bookings }: Priced): number[] {
  const dues = bookings.map(({ total, deposit }) =>
    movable(method === "ONLINE" ? total : method === "DEPOSIT" ? deposit : 0, currency),
  );
  return canBeCharged(
    sum(dues, (due) => due),
    currency,
  )
    ? dues
    : dues.map(() => 0);
}

const asksFor = (method: PaymentMethod, priced: Priced) => sum(duesOf(method, priced), (due) => due);

/** The ways that leave no deposit unpaid. */
function inAdvance(priced: Priced): PaymentMethod[] {
  return asksFor("DEPOSIT", priced) < asksFor("ONLINE", priced) ? ["DEPOSIT", "ONLINE"] : ["ONLINE"];
}

async function hasStripe(database: Database, organizationId: string): Promise<boolean> {
  return (await database.stripeAccount.count({ where: { organizationId } })) > 0;
}

/** What a customer can choose among, with the usual one first. Without Stripe they are asked for no deposit. */
export async function customerMethods(
  database: Database,
  { id, paymentMethods }: Organization,
  priced: Priced,
): Promise<PaymentMethod[]> {
  const asksDeposit = asksFor("DEPOSIT", priced) > 0;
  const wantsStripe = asksDeposit || (paymentMethods.includes("ONLINE") && asksFor("ONLINE", priced) > 0);
  const paysOnline = wantsStripe && (await hasStripe(database, id));
  if (asksDeposit && paysOnline) return inAdvance(priced);
  const open = PAYMENT_METHODS.filter(
    (method) => paymentMethods.includes(method) && (method !== "ONLINE" || paysOnline),
  );
  return open.length > 0 && priced.bookings.some(({ total }) => total > 0) ? open : ["ON_SITE"];
}

/** Members decide for themselves. A program needs the override to waive a deposit. */
export async function chooseMethod(
  database: Database,
  scope: Scope,
  organization: Organization,
  priced: Priced,
  asked?: PaymentMethod,
): Promise<PaymentMethod> {
  if (isCustomer(scope)) {
    const open = await customerMethods(database, organization, priced);
    if (asked && !open.includes(asked)) throw invalid("paymentMethod", "Must be one of the options.");
    return asked ?? open[0] ?? "ON_SITE";
  }
  if (scope.actor.type === "MEMBER" || asksFor("DEPOSIT", priced) === 0) return asked ?? "ON_SITE";
  if (asked === "ON_SITE" || asked === "INVOICE") requirePermission(scope, "bookings:override");
  return asked ?? inAdvance(priced)[0] ?? "ONLINE";
}

/** No later than the first visit begins, unless that leaves too little time to pay. */
export function paymentDeadline({ paymentMinutes }: Organization, firstStart: Date): Date {
  const after = (minutes: number) => now().getTime() + minutes * MINUTE;
  return new Date(Math.min(after(paymentMinutes), Math.max(firstStart.getTime(), after(LIMITS.paymentMinutes.min))));
}

const GRACE_MINUTES = 2;

/** Paying ends a little before the time is lost, so that the sweep finds a last payment whose callback is missed. */
export function payBy(expiresAt: Date): Date {
  return new Date(expiresAt.getTime() - GRACE_MINUTES * MINUTE);
}
