import { priceLabel } from "@/lib/booking-payment";
import { type Answer, answerText } from "@/lib/custom-fields";
import { type Language, LANGUAGE_PARAM } from "@/lib/i18n/languages";
import { type Locale, localeOf } from "@/lib/i18n/locale";
import { NOTIFICATION_WORDS } from "@/lib/i18n/notifications";
import type { Notification } from "@/lib/messages";
import { type Reader, type VariableName, variablesFor } from "@/lib/template-variables";
import type { OpenSpan } from "@/lib/time/format";
import { localDate } from "@/lib/time/zones";
import { fullName, splitName } from "@/lib/words";
import type { Action, Details } from "@/server/platform/email-layout";
import { type PaidVisit, paymentRows, priceRow, termsRow } from "./payment-facts";
import type { Values } from "./render";

/** A booking as one reader may know it, at the moment that is told of. */
export interface ToldVisit extends PaidVisit {
  startsAt: string;
  endsAt?: string;
  previous?: OpenSpan;
  /** The other dates of its series that are told of with it. */
  otherDates?: { startsAt: string; resourceNames: string[] }[];
  hasCalendarFile?: boolean;
  reference: string;
  serviceNames: string[];
  resourceNames: string[];
  place: string;
  location: { name: string; address: string | null; phone: string | null };
  seats: number;
  notes?: string | null;
  publicNotes?: string | null;
  cancellationReason?: string | null;
  answers: Answer[];
  videoUrl?: string | null;
  manageUrl?: string;
  dashboardUrl?: string;
  offer?: { url: string; until: string };
}

export interface Telling {
  reader: Reader;
  language: Language;
  event?: Notification;
  recipientName: string;
  organization: { name: string; phone: string | null };
  customer: { firstName: string | null; lastName: string | null; email?: string | null; phone?: string | null };
  visit?: ToldVisit;
}

/** The page that a link leads to is to speak the message's language, whichever browser opens it. */
export function inLanguage(url: string, language: Language): string {
  return url + (language === "en" ? "" : `?${LANGUAGE_PARAM}=${language}`);
}

function actionOf({ reader, language, event }: Telling, visit: ToldVisit): Action | undefined {
  const words = NOTIFICATION_WORDS[language];
  const isOver = visit.isOver || event === "FOLLOW_UP";
  if (reader === "STAFF") return visit.dashboardUrl ? { label: words.seeBooking, url: visit.dashboardUrl } : undefined;
  if (reader === "ATTENDEE")
    return visit.videoUrl && !isOver ? { label: words.joinOnline, url: visit.videoUrl } : undefined;
  if (visit.offer) return { label: words.answerOffer, url: inLanguage(visit.offer.url, language) };
  return visit.manageUrl
    ? { label: isOver ? words.seeBooking : words.moveOrCancel, url: inLanguage(visit.manageUrl, language) }
    : undefined;
}

function bookingVariables(visit: ToldVisit, locale: Locale) {
  const { startsAt, endsAt, timeZone, previous, price, location, offer } = visit;
  const zoned = (text: string) => `${text} (${locale.zone(timeZone)})`;
  return {
    "service.name": locale.list(visit.serviceNames),
    "booking.when": zoned(locale.span(visit, timeZone)),
    "booking.start": locale.instant(startsAt, timeZone, { width: "short", year: false }),
    "booking.date": locale.date(localDate(startsAt, timeZone)),
    "booking.time": locale.time(startsAt, timeZone),
    "booking.endTime": endsAt && locale.time(endsAt, timeZone),
    "booking.timeZone": locale.zone(timeZone),
    "booking.previous": previous && zoned(locale.span(previous, timeZone)),
    "booking.place": visit.place,
    "booking.seats": String(visit.seats),
    "booking.price": price && priceLabel(price, Boolean(visit.payments?.[0]?.paidByPass.amount), locale),
    "booking.payment": paymentRows(visit, locale)
      .map((row) => row.join(": "))
      .join("\n"),
    "booking.reference": visit.reference,
    "booking.notes": visit.notes,
    "booking.publicNotes": visit.publicNotes,
    "booking.cancellationReason": visit.isOver ? visit.cancellationReason : null,
    "location.name": location.name,
    "location.address": location.address,
    "location.phone": location.phone,
    resourceNames: locale.list(visit.resourceNames),
    "offer.until": offer && zoned(locale.instant(offer.until, timeZone, { year: false })),
    "links.manage": visit.manageUrl,
    "links.video": visit.videoUrl,
  } satisfies Partial<Record<VariableName, unknown>>;
}

function detailsOf(
  { reader, language, event, customer }: Telling,
  visit: ToldVisit,
  variables: Record<string, string>,
): Details {
  const [locale, words] = [localeOf(language), NOTIFICATION_WORDS[language]];
  const { facts } = locale.words;
  const { isOver, otherDates = [], timeZone } = visit;
  const changesPeople = otherDates.some(({ resourceNames }) => locale.list(resourceNames) !== variables.resourceNames);
  const also = otherDates.map(
    ({ startsAt, resourceNames }) =>
      locale.instant(startsAt, timeZone) + (changesPeople ? ` · ${locale.list(resourceNames)}` : ""),
  );
  const isAhead = !isOver && event !== "FOLLOW_UP";
  const tellsOfMoney = reader !== "ATTENDEE" && event !== "FOLLOW_UP";
  const rows: [string, string | false | undefined][] = [
    [facts.what, variables["service.name"]],
    [facts.when, variables["booking.when"]],
    [facts.also, also.join("\n")],
    [facts.was, variables["booking.previous"]],
    [facts.where, visit.place],
    [facts.with, variables.resourceNames],
    [facts.for, (reader === "STAFF" || reader === "ATTENDEE") && fullName(customer)],
    [facts.seats, visit.seats > 1 && String(visit.seats)],
    ...(tellsOfMoney && isAhead ? priceRow(visit, locale) : []),
    ...(tellsOfMoney ? paymentRows(visit, locale) : []),
    ...(tellsOfMoney && isAhead && reader !== "STAFF" ? termsRow(visit, locale) : []),
    [facts.note, isAhead && variables[reader === "STAFF" ? "booking.notes" : "booking.publicNotes"]],
    [facts.reason, variables["booking.cancellationReason"]],
    [facts.reference, !visit.offer && visit.reference],
  ];
  return {
    note: visit.hasCalendarFile && also.length > 0 ? (isOver ? words.removeDates : words.importDates) : undefined,
    facts: rows.flatMap(([label, value]): Details["facts"] => (value ? [[label, value]] : [])),
  };
}

/** Holds only what the reader's templates may use, whatever a template asks for. */
export function templateValues(telling: Telling): Values {
  const { reader, language, recipientName, organization, customer, visit } = telling;
  const locale = localeOf(language);
  const action = visit && actionOf(telling, visit);
  const all: Partial<Record<string, string | null>> = {
    "recipient.name": recipientName,
    "recipient.firstName":
      recipientName === fullName(customer) ? customer.firstName : splitName(recipientName).firstName,
    "customer.name": fullName(customer),
    "customer.firstName": customer.firstName,
    "customer.lastName": customer.lastName,
    "customer.email": customer.email,
    "customer.phone": customer.phone,
    "organization.name": organization.name,
    "organization.phone": organization.phone,
    "links.action": action?.url,
    ...(visit && bookingVariables(visit, locale)),
  };
  const variables = Object.fromEntries([
    ...variablesFor(reader, []).map(({ name }) => [name, all[name] ?? ""] as const),
    ...(visit?.answers ?? []).map((answer) => [`answers.${answer.key}`, answerText(answer, locale)] as const),
  ]);
  return {
    variables,
    action,
    resourceNames: visit?.resourceNames ?? [],
    details: visit ? detailsOf(telling, visit, variables) : { facts: [] },
  };
}
