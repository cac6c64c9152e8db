import type { Words } from "@/lib/i18n/en";
import { LANGUAGE_PARAM } from "@/lib/i18n/languages";
import type { Locale } from "@/lib/i18n/locale";
import type { Portal } from "@/prisma/generated/client";
import type { BookingEventData, BookingState } from "@/server/bookings/booking-events";
import type { BookingRecord } from "@/server/bookings/booking-record";
import { customerFacts } from "@/server/bookings/customer-view";
import { placeOf, serviceNames } from "@/server/bookings/invitation";
import { absoluteUrl } from "@/server/platform/urls";
import type { Letter } from "./deliver";

export type Occasion = keyof Words["mail"]["occasions"];

interface Draft {
  occasion: Occasion;
  booking: BookingRecord;
  /** Times come from here, so that each of several quick changes is told as it was. */
  event: BookingEventData;
  portal: Portal | null;
  sender: string;
  locale: Locale;
  paragraphs: string[];
  action: { label: string; path: string };
}

export function composeEmail(draft: Draft): Pick<Letter, "subject" | "content"> {
  const { occasion, booking, event, portal, sender, locale, paragraphs, action } = draft;
  const { language, words } = locale;
  const { price, seats, reference, endsAt, shownTimeZone: timeZone } = customerFacts(booking, portal);
  const when = (state: BookingState) =>
    `${locale.span(endsAt ? state : { startsAt: state.startsAt }, timeZone)} (${locale.zone(timeZone)})`;
  const isOver = event.status === "CANCELLED";
  const what = serviceNames(booking, locale);

  const facts: [string, string | false | null | undefined][] = [
    [words.facts.what, what],
    [words.facts.when, when(event)],
    [words.facts.also, event.together?.map((state) => locale.instant(state.startsAt, timeZone)).join("\n")],
    [words.facts.was, occasion === "moved" && event.previous && when(event.previous)],
    [words.facts.where, placeOf(booking, locale)],
    [words.facts.with, locale.list(event.resources.map(({ name }) => name))],
    [words.facts.seats, seats > 1 && String(seats)],
    [
      words.facts.price,
      !isOver && price && (price.amount > 0 ? words.mail.paidOnSite(locale.money(price)) : locale.money(price)),
    ],
    [words.facts.note, !isOver && booking.publicNotes],
    [words.facts.reason, isOver && booking.cancellationReason],
    [words.facts.reference, occasion !== "offered" && reference],
  ];
  const { subject, heading } = words.mail.occasions[occasion];
  // The page that it leads to is to speak the same language, whichever browser opens it.
  const url = absoluteUrl(action.path) + (language === "en" ? "" : `?${LANGUAGE_PARAM}=${language}`);
  return {
    subject: `${subject}: ${what}, ${locale.instant(event.startsAt, timeZone, { width: "short", year: false })}`,
    content: {
      ...{ sender, language, heading, paragraphs },
      facts: facts.flatMap(([label, value]) => (value ? [[label, value] as [string, string]] : [])),
      action: { label: action.label, url },
    },
  };
}
