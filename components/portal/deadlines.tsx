"use client";

import type { ReactNode } from "react";
import { useOrderWords } from "@/components/orders/amounts";
import { useLocale } from "@/components/ui/locale";
import { describeTerms, isWithin } from "@/lib/booking-payment";
import type { CustomerView } from "@/server/bookings/customer-view";

/** Until when the booking can be moved and cancelled, and what cancelling costs. */
export function Deadlines({ booking }: { booking: CustomerView }): ReactNode {
  const {
    status,
    canMove,
    canCancel,
    moveUntil,
    cancelUntil,
    terms,
    startsAt,
    shownTimeZone: timeZone,
    asOf,
  } = booking;
  const [locale, { words }] = [useLocale(), useOrderWords()];
  const { manage } = locale.words;
  const isConfirmed = status === "CONFIRMED";
  const sentences = [
    isConfirmed && canCancel && terms && describeTerms(terms, { startsAt, timeZone, now: asOf }, locale),
    cancelUntil && manage.cancelUntil(locale.instant(cancelUntil, timeZone)),
    moveUntil && words.moveUntil(locale.instant(moveUntil, timeZone)),
    isConfirmed && !canCancel && (canMove ? manage.tooLateToCancel : manage.tooLate)(booking.organizationName),
    isConfirmed && canCancel && isWithin(booking.noticeMinutes.move, startsAt, asOf) && words.tooLateToMove,
  ];
  return (
    <div className="space-y-1 text-muted empty:hidden">
      {sentences.map((sentence, index) => sentence && <p key={index}>{sentence}</p>)}
    </div>
  );
}

/** What the customer gives up by moving the booking to this start. Empty where that is nothing. */
export function useMoveWarning(booking: CustomerView, startsAt: string): string {
  const { terms, noticeMinutes, shownTimeZone: timeZone, asOf: now } = booking;
  const [locale, { words }] = [useLocale(), useOrderWords()];
  const isCostly = terms && !terms.nonRefundable && isWithin(terms.freeCancellationMinutes, startsAt, now);
  const sentences = [
    isWithin(noticeMinutes.move, startsAt, now) && words.moving.noMove,
    isWithin(noticeMinutes.cancel, startsAt, now) && words.moving.noCancel,
    isCostly && describeTerms(terms, { startsAt, timeZone, now }, locale),
  ].filter(Boolean);
  return sentences.length > 0 ? [words.moving.soon, ...sentences].join(" ") : "";
}
