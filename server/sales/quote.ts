import type { Money } from "@/lib/money";
import { type Priced, priceOrder, PricingProblem, taxesOf } from "@/lib/pricing";
import { allows } from "@/lib/routing";
import type { AddOn, AddOnChoices, Pass, Voucher } from "@/lib/schemas/pricing";
import type { Line, Policy, Totals } from "@/lib/schemas/quotes";
import { sum } from "@/lib/shares";
import { localDate } from "@/lib/time/zones";
import { personOf, portalOf } from "@/server/auth/actor";
import { type Scope, tenant } from "@/server/auth/scope";
import { feesOf } from "@/server/catalog/service-prices";
import { stored } from "@/server/platform/columns";
import type { Database } from "@/server/platform/database";
import { AppError, found, invalid, refused } from "@/server/platform/errors";
import type { VisitPlan } from "@/server/schedules/plan-visit";
import { addOnsOnSale, goesWith } from "./add-ons";
import { passesOf } from "./passes";
import { presentTaxRate } from "./tax-rates";
import { usableVoucher } from "./vouchers";

/** A booking that is to be priced. */
export interface Saleable {
  plan: VisitPlan;
  startsAt: string | Date;
  customerId?: string | null;
  addOns?: AddOnChoices;
  /** Null for none. Left out, any that fits. */
  passId?: string | null;
  /** Where it is in the input, with its dot. */
  path?: string;
}

export interface Offered {
  voucherCode?: string | null;
  /** Who pays. */
  customerId?: string | null;
}

export interface Quoted extends Priced {
  passIds: (string | undefined)[];
  voucher: Voucher | undefined;
}

export function hasPrice({ services }: VisitPlan): boolean {
  return services.some(({ price, bookingFee }) => price?.amount || stored<Money | null>(bookingFee)?.amount);
}

/** Anyone can type another's address, so on a portal only those who have signed in get their passes. */
function mayUsePasses({ actor }: Scope): boolean {
  const portal = portalOf(actor);
  return !portal || (!portal.forPartners && personOf(actor) !== null);
}

/** Takes a use from one of `passes`, and says which service it pays for. */
function takePass(passes: Pass[], { plan, startsAt, customerId, passId, path = "" }: Saleable) {
  if (passId === null) return undefined;
  const date = localDate(startsAt, plan.location.timeZone);
  const covered = (pass: Pass) => plan.services.find(({ id, price }) => price?.amount && allows(pass.serviceIds, id));
  const own = passes.filter((pass) => pass.customerId === customerId && pass.id === (passId ?? pass.id));
  const fitting = own.filter((pass) => covered(pass) && (pass.endDate ?? date) >= date);
  const pass = fitting.find(({ usesLeft }) => usesLeft > 0);
  if (passId && !pass) {
    throw refused(
      fitting.length > 0 ? "PASS_USED_UP" : own.length > 0 ? "PASS_NOT_APPLICABLE" : "PASS_NOT_FOUND",
      `${path}passId`,
    );
  }
  if (pass) pass.usesLeft--;
  return pass && { id: pass.id, serviceId: covered(pass)?.id };
}

export function chosenAddOns(
  onSale: AddOn[],
  { plan, addOns = [], path = "" }: Omit<Saleable, "startsAt">,
): (AddOn & { quantity: number })[] {
  return addOns.map(({ id, quantity }, index) => {
    const field = `${path}addOns.${index}`;
    const addOn = found(
      onSale.find((one) => one.id === id),
      "ADD_ON_NOT_FOUND",
      `${field}.id`,
    );
    if (!goesWith(addOn, plan.services)) throw invalid(`${field}.id`, `${addOn.name} does not go with this service.`);
    if (quantity > addOn.maxQuantity) throw invalid(`${field}.quantity`, `Must be at most ${addOn.maxQuantity}.`);
    return { ...addOn, quantity };
  });
}

/** Prices the bookings from what is stored now. It takes no lock, and uses nothing up. */
export async function quote(
  database: Database,
  scope: Scope,
  bookings: Saleable[],
  { voucherCode, customerId }: Offered,
): Promise<Quoted> {
  const hasAddOns = bookings.some(({ addOns }) => addOns?.length);
  const isTaxed = hasAddOns || bookings.some(({ plan }) => plan.services.some(({ taxRateId }) => taxRateId));
  const onSale = hasAddOns ? await addOnsOnSale(database, scope.organizationId) : [];
  const rates = isTaxed ? (await database.taxRate.findMany({ where: tenant(scope) })).map(presentTaxRate) : [];
  const taxed = ({ taxRateId }: { taxRateId: string | null }) => ({ tax: rates.find(({ id }) => id === taxRateId) });
  const passes = await passesOf(database, mayUsePasses(scope) ? bookings.flatMap((one) => one.customerId ?? []) : []);
  const taken = bookings.map((booking) => takePass(passes, booking));
  const voucher = voucherCode ? await usableVoucher(database, scope, voucherCode, customerId) : undefined;

  const toPrice = bookings.map((booking, index) => ({
    seats: booking.plan.seats,
    addOns: chosenAddOns(onSale, booking).map((addOn) => ({ ...addOn, ...taxed(addOn) })),
    services: booking.plan.services.map((service) => ({
      ...{ ...service, ...feesOf(service), ...taxed(service) },
      onPass: service.id === taken[index]?.serviceId,
    })),
  }));
  try {
    const priced = priceOrder(toPrice, bookings[0]?.plan.organization.currency ?? "DKK", voucher);
    return { ...priced, voucher, passIds: taken.map((pass) => pass?.id) };
  } catch (error) {
    if (!(error instanceof PricingProblem)) throw error;
    throw error.code === "VOUCHER_NOT_APPLICABLE" ? refused(error.code, "voucherCode") : new AppError(error.code);
  }
}

export function totalsOf(
  currency: string,
  bookings: { lines: Line[]; deposit: number }[],
  voucherCode: string | null = null,
): Totals {
  const lines = bookings.flatMap((booking) => booking.lines);
  return {
    discount: { amount: sum(lines, ({ discount }) => discount.amount), currency },
    taxes: taxesOf(lines.map(({ tax }) => tax)),
    total: { amount: sum(lines, ({ total }) => total.amount), currency },
    deposit: { amount: sum(bookings, ({ deposit }) => deposit), currency },
    voucherCode,
  };
}

/** The strictest of its services' terms. */
export function policyOf({ services }: Pick<VisitPlan, "services">): Omit<Policy, "cancellationFee"> {
  return {
    freeCancellationMinutes: Math.max(0, ...services.map((service) => service.freeCancellationMinutes)),
    nonRefundable: services.some((service) => service.nonRefundable),
  };
}
