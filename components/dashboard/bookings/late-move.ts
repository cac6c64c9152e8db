import { type CancellationTerms, describeTerms, isWithin } from "@/lib/booking-payment";
import { localeOf } from "@/lib/i18n/locale";

interface LateMove {
  from: string;
  to: string;
  timeZone: string;
  now: number;
}

/** A warning, where a move takes away the customer's right to cancel for free. */
export function lateMoveWarning(terms: CancellationTerms | null | undefined, move: LateMove): string | undefined {
  if (!terms || terms.nonRefundable || terms.freeCancellationMinutes === 0) return undefined;
  const { from, to, timeZone, now } = move;
  const isLate = (startsAt: string) => isWithin(terms.freeCancellationMinutes, startsAt, now);
  if (isLate(from) || !isLate(to)) return undefined;
  return `The customer can no longer cancel for free. ${describeTerms(terms, { startsAt: to, timeZone, now }, localeOf("en"))}`;
}
