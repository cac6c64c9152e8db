import { type BookingPayment, describeTerms, passLabel, priceLabel } from "@/lib/booking-payment";
import type { Locale } from "@/lib/i18n/locale";
import { NOTIFICATION_WORDS } from "@/lib/i18n/notifications";
import { ORDER_WORDS } from "@/lib/i18n/orders";
import { formatAmount, type Money } from "@/lib/money";
import { sum } from "@/lib/shares";
import { now } from "@/server/platform/clock";
import type { Details } from "@/server/platform/email-layout";

/** The money of the dates that a message tells of. */
export interface PaidVisit {
  timeZone: string;
  isOver?: boolean;
  /** Null where the portal hides it. Money that is asked for, or has changed hands, is told all the same. */
  price?: Money | null;
  /** One for each date that has an order. */
  payments?: BookingPayment[];
}

type Facts = Details["facts"];
type AmountOf = (payment: BookingPayment) => number;

/** A row for the sum over all dates, unless that is nothing. */
function sumRow({ payments = [] }: PaidVisit, { language }: Locale, label: string, amountOf: AmountOf): Facts {
  const [amount, currency] = [sum(payments, amountOf), payments[0]?.total.currency];
  return amount > 0 && currency ? [[label, formatAmount({ amount, currency }, language)]] : [];
}

function priceOfDate(price: Money, payment: BookingPayment | undefined, locale: Locale): string {
  const label = priceLabel(price, Boolean(payment?.paidByPass.amount), locale);
  const isOnSite = !payment || (payment.balance.amount === price.amount && !payment.isInvoiced && !payment.dueNow);
  return price.amount > 0 && isOnSite ? NOTIFICATION_WORDS[locale.language].paidOnSite(label) : label;
}

/** A pass may pay for only some dates of a series, and then each date has a line. */
export function priceRow({ price, payments = [], timeZone }: PaidVisit, locale: Locale): Facts {
  if (!price) return [];
  const lines = payments.map((payment) => priceOfDate(payment.total, payment, locale));
  const dated = payments.map(
    ({ startsAt }, index) => `${locale.instant(startsAt, timeZone, { width: "short", year: false })}: ${lines[index]}`,
  );
  return [
    [locale.words.facts.price, new Set(lines).size > 1 ? dated.join("\n") : priceOfDate(price, payments[0], locale)],
  ];
}

function rowsAhead(visit: PaidVisit, locale: Locale): Facts {
  const { payments = [], price } = visit;
  const words = ORDER_WORDS[locale.language];
  const passes = new Set(payments.flatMap(({ pass }) => (pass ? passLabel(pass, locale) : [])));
  const isDeposit = payments.some(({ dueNow, total }) => dueNow && dueNow.amount < total.amount);
  const hasPaid = payments.some(({ paid }) => paid.amount > 0);
  return [
    ...[...passes].map((label): Facts[number] => [words.pass, label]),
    ...sumRow(visit, locale, isDeposit ? words.depositDue : words.allDue, ({ dueNow }) => dueNow?.amount ?? 0),
    ...sumRow(visit, locale, words.paid, ({ paid }) => paid.amount),
    ...(hasPaid && price ? sumRow(visit, locale, words.left, ({ balance }) => balance.amount) : []),
  ];
}

function rowsCancelled(visit: PaidVisit, locale: Locale): Facts {
  const { payments = [] } = visit;
  const words = ORDER_WORDS[locale.language];
  const onPass = [
    payments.some(({ isPassUseReturned }) => isPassUseReturned) && words.cancelling.passReturned,
    payments.some(({ paidByPass }) => paidByPass.amount > 0) && words.cancelling.passLost,
  ];
  return [
    ...sumRow(visit, locale, words.cancellationFee, ({ charged }) => charged.amount),
    ...sumRow(visit, locale, words.left, ({ balance }) => balance.amount),
    ...sumRow(visit, locale, words.refundPending, ({ refundPending }) => refundPending.amount),
    ...sumRow(visit, locale, words.refunded, ({ refunded, refundPending }) => refunded.amount - refundPending.amount),
    ...sumRow(visit, locale, words.owed, ({ balance }) => -balance.amount),
    ...onPass.flatMap((sentence): Facts => (sentence ? [[words.pass, sentence]] : [])),
  ];
}

/** The pass, the deposit and what is paid; or, after a cancellation, its fee and what goes back. */
export function paymentRows(visit: PaidVisit, locale: Locale): Facts {
  return visit.isOver ? rowsCancelled(visit, locale) : rowsAhead(visit, locale);
}

/** For the first date that is told of. */
export function termsRow({ payments: [first] = [], timeZone }: PaidVisit, locale: Locale): Facts {
  const terms = first?.terms && describeTerms(first.terms, { startsAt: first.startsAt, timeZone, now: now() }, locale);
  return terms ? [[ORDER_WORDS[locale.language].terms, terms]] : [];
}
