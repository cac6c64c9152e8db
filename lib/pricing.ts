import { LIMITS } from "./limits";
import { chargedSeats, type Tariff, timeUnits } from "./list-price";
import type { Money } from "./money";
import { allows } from "./routing";
import type { Line, TaxSum } from "./schemas/quotes";
import { MILLION, partsPerMillion, portion, split, sum } from "./shares";

// The one calculation behind the portal, the desk and the API. docs/orders.md states its rules.

type Tax = Omit<TaxSum, "amount">;

export interface ServiceToPrice extends Tariff {
  id: string;
  name: string;
  tax?: Tax | null;
  bookingFee?: Money | null;
  deposit?: Money | null;
  prepaid?: boolean;
  cancellationFee?: Money | null;
  /** A pass pays for one seat of it. */
  onPass?: boolean;
}

export interface BookingToPrice {
  services: ServiceToPrice[];
  seats: number;
  addOns?: { name: string; price: Money; quantity: number; tax?: Tax | null }[];
}

export interface Discount {
  percentOff?: number | null;
  amountOff?: Money | null;
  serviceIds: string[];
}

export interface PricedBooking {
  lines: Line[];
  total: number;
  tax: number;
  /** What its services ask for in advance. */
  deposit: number;
  cancellationFee: number;
}

export interface Priced {
  currency: string;
  bookings: PricedBooking[];
}

export class PricingProblem extends Error {
  constructor(readonly code: "MIXED_CURRENCIES" | "AMOUNT_TOO_LARGE" | "VOUCHER_NOT_APPLICABLE") {
    super(code);
  }
}

interface Entry extends Pick<Line, "kind" | "name" | "quantity" | "unitPrice"> {
  tax?: Tax | null;
  onPass: number;
  takesVoucher: boolean;
  service?: ServiceToPrice;
}

function entriesOf({ services, seats, addOns = [] }: BookingToPrice, voucher?: Discount): Entry[] {
  const isCovered = ({ id }: ServiceToPrice) => voucher !== undefined && allows(voucher.serviceIds, id);
  const own = services.flatMap((service): Entry[] => {
    const { name, price, tax } = service;
    if (!price) return [];
    const units = timeUnits(service);
    const quantity = units * chargedSeats(service, seats);
    const onPass = service.onPass ? units * price.amount : 0;
    return [
      { kind: "SERVICE", name, quantity, unitPrice: price, tax, onPass, takesVoucher: isCovered(service), service },
    ];
  });
  const added = addOns.map(({ name, quantity, price, tax }): Entry => {
    return { kind: "ADD_ON", name, quantity, unitPrice: price, tax, onPass: 0, takesVoucher: services.some(isCovered) };
  });
  const fees = services.flatMap(({ name, bookingFee, tax }): Entry[] =>
    bookingFee?.amount
      ? [{ kind: "FEE", name, quantity: 1, unitPrice: bookingFee, tax, onPass: 0, takesVoucher: false }]
      : [],
  );
  return [...own, ...added, ...fees];
}

const payable = ({ quantity, unitPrice, onPass }: Entry) => quantity * unitPrice.amount - onPass;

function discountsOf(entries: Entry[], currency: string, { percentOff, amountOff }: Discount): number[] {
  const weights = entries.map((entry) => (entry.takesVoucher ? payable(entry) : 0));
  const base = sum(weights, (weight) => weight);
  if (base === 0 || (amountOff && amountOff.currency !== currency)) throw new PricingProblem("VOUCHER_NOT_APPLICABLE");
  return split(
    amountOff ? Math.min(amountOff.amount, base) : portion(base, partsPerMillion(percentOff ?? 0), MILLION),
    weights,
  );
}

function lineOf(entry: Entry, discount: number, currency: string): Line {
  const { kind, name, quantity, unitPrice, tax, onPass } = entry;
  const money = (amount: number) => ({ amount, currency });
  const [rest, rate] = [payable(entry) - discount, partsPerMillion(tax?.percent ?? 0)];
  const taxed = portion(rest, rate, tax?.included ? MILLION + rate : MILLION);
  return {
    ...{ kind, name, quantity, unitPrice: money(unitPrice.amount), pass: money(onPass), discount: money(discount) },
    unitMinutes: entry.service?.priceUnitMinutes ?? null,
    tax: tax ? { name: tax.name, percent: tax.percent, included: tax.included, amount: money(taxed) } : null,
    total: money(tax?.included ? rest : rest + taxed),
  };
}

function bookingOf(
  { services, seats }: BookingToPrice,
  lines: Line[],
  totalOf: (service: ServiceToPrice) => number,
): PricedBooking {
  const total = sum(lines, (line) => line.total.amount);
  const extras = total - sum(services, totalOf);
  const forSeats = (service: ServiceToPrice, money?: Money | null) =>
    (money?.amount ?? 0) * (chargedSeats(service, seats) - (service.onPass ? 1 : 0));
  // Add-ons and fees are paid in advance with the first service that is.
  const inAdvance = (service: ServiceToPrice) =>
    service.prepaid
      ? totalOf(service) + (service === services.find(({ prepaid }) => prepaid) ? extras : 0)
      : forSeats(service, service.deposit);
  const ifLate = (service: ServiceToPrice) =>
    service.cancellationFee ? forSeats(service, service.cancellationFee) : inAdvance(service);
  return {
    ...{ lines, total, tax: sum(lines, (line) => line.tax?.amount.amount ?? 0) },
    deposit: Math.min(total, sum(services, inAdvance)),
    cancellationFee: Math.min(total, sum(services, ifLate)),
  };
}

/** `usualCurrency` is for an order in which nothing has a price. */
export function priceOrder(bookings: BookingToPrice[], usualCurrency: string, voucher?: Discount): Priced {
  const entries = bookings.map((booking) => entriesOf(booking, voucher));
  const all = entries.flat();
  const [currency = usualCurrency, another] = new Set(
    all.flatMap(({ unitPrice }) => (unitPrice.amount > 0 ? unitPrice.currency : [])),
  );
  if (another) throw new PricingProblem("MIXED_CURRENCIES");
  if (sum(all, (entry) => payable(entry) + entry.onPass) > LIMITS.moneyAmount)
    throw new PricingProblem("AMOUNT_TOO_LARGE");
  const discounts = voucher ? discountsOf(all, currency, voucher) : [];

  const priced = bookings.map((booking, index) => {
    const own = entries[index] ?? [];
    const lines = own.map((entry) => lineOf(entry, discounts[all.indexOf(entry)] ?? 0, currency));
    return bookingOf(
      booking,
      lines,
      (service) => lines[own.findIndex((one) => one.service === service)]?.total.amount ?? 0,
    );
  });
  if (sum(priced, ({ total }) => total) > LIMITS.moneyAmount) throw new PricingProblem("AMOUNT_TOO_LARGE");
  return { currency, bookings: priced };
}

/** Lines that add up to just this amount, which is spread over them in proportion, each part with its own tax. */
export function partOfLines(lines: Line[], amount: number): Line[] {
  const parts = split(
    amount,
    lines.map(({ total }) => total.amount),
  );
  return lines.flatMap(({ kind, name, tax, total }, index) => {
    const part = parts[index];
    if (!part) return [];
    const money = (some: number) => ({ ...total, amount: some });
    const taxed = portion(tax?.amount.amount ?? 0, part, total.amount);
    return {
      kind,
      name,
      quantity: 1,
      unitPrice: money(tax?.included ? part : part - taxed),
      unitMinutes: null,
      pass: money(0),
      discount: money(0),
      tax: tax && { ...tax, amount: money(taxed) },
      total: money(part),
    };
  });
}

/** One sum for each rate. */
export function taxesOf(taxes: (TaxSum | null)[]): TaxSum[] {
  const sums = new Map<string, TaxSum>();
  for (const tax of taxes.filter((one) => one !== null)) {
    const key = JSON.stringify([tax.name, tax.percent, tax.included]);
    sums.set(key, {
      ...tax,
      amount: { ...tax.amount, amount: tax.amount.amount + (sums.get(key)?.amount.amount ?? 0) },
    });
  }
  return [...sums.values()].filter(({ amount }) => amount.amount > 0);
}
