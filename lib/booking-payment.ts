import type { Locale } from "./i18n/locale";
import { ORDER_WORDS } from "./i18n/orders";
import { formatAmount, type Money } from "./money";
import type { Pass } from "./schemas/pricing";
import type { Billing, Policy } from "./schemas/quotes";
import { MINUTE } from "./time/days";
import { type Instant, toMillis } from "./time/zones";

// How one booking is paid for, in the same words on its pages and in its mail.

export type PassBalance = Pick<Pass, "name" | "uses" | "usesLeft">;

export interface CancellationTerms extends Policy {
  /** A late cancellation also costs the pass's use. */
  isOnPass: boolean;
}

export interface BookingPayment extends Billing {
  startsAt: string;
  /** As it was sold. */
  total: Money;
  isInvoiced: boolean;
  /** What must be paid online before the booking stands. */
  dueNow: Money | null;
  pass: PassBalance | null;
  isPassUseReturned: boolean;
  /** Null where cancelling can cost nothing. */
  terms: CancellationTerms | null;
}

/** The policy for a booking that costs this much, or null where cancelling it can cost nothing. */
export function termsAtStake(policy: Policy, charged: number, isOnPass: boolean): CancellationTerms | null {
  const amount = Math.min(charged, policy.cancellationFee.amount);
  const canCost = amount > 0 || isOnPass || (policy.nonRefundable && charged > 0);
  return canCost ? { ...policy, cancellationFee: { ...policy.cancellationFee, amount }, isOnPass } : null;
}

/** A visit that a pass pays for is not free. */
export function priceLabel(price: Money, isPaidByPass: boolean, { language, money }: Locale): string {
  return isPaidByPass && price.amount === 0 ? ORDER_WORDS[language].onPass : money(price);
}

export function passLabel({ name, uses, usesLeft }: PassBalance, { words }: Locale): string {
  return `${name}: ${words.account.usesLeft(usesLeft, uses)}`;
}

/** Whether a start is less than that many minutes away. */
export function isWithin(minutes: number, startsAt: Instant, now: Instant): boolean {
  return toMillis(now) >= toMillis(startsAt) - minutes * MINUTE;
}

/** What cancelling a booking with this start costs, and from when. */
export function describeTerms(
  { nonRefundable, freeCancellationMinutes: minutes, cancellationFee, isOnPass }: CancellationTerms,
  { startsAt, timeZone, now }: { startsAt: Instant; timeZone: string; now: Instant },
  { language, instant }: Locale,
): string {
  const words = ORDER_WORDS[language];
  const fee = cancellationFee.amount > 0 && formatAmount(cancellationFee, language);
  const joined = (...sentences: (string | false)[]) => sentences.filter(Boolean).join(" ");
  if (nonRefundable) return words.nonRefundable;
  if (minutes === 0) return joined(fee && words.feeIfAbsent(fee));
  if (isWithin(minutes, startsAt, now)) return joined(fee && words.feeAlready(fee), isOnPass && words.passAlready);
  const deadline = instant(new Date(toMillis(startsAt) - minutes * MINUTE), timeZone);
  return joined(words.freeBy(deadline), fee && words.feeAfter(fee), isOnPass && words.passAfter);
}
