import type { BookingPayment } from "@/lib/booking-payment";
import { type Language, languageOf } from "@/lib/i18n/languages";
import { localeOf } from "@/lib/i18n/locale";
import type { RecipientType } from "@/lib/messages";
import { dashboardPath } from "@/lib/paths";
import { meetingWord } from "@/lib/routing";
import { fullName } from "@/lib/words";
import type { Portal, Organization } from "@/prisma/generated/client";
import { presentAnswers } from "@/server/fields/answers";
import { db } from "@/server/platform/database";
import { absoluteUrl } from "@/server/platform/urls";
import { meetingLabelsOf } from "@/server/routing/question";
import { paymentsOf } from "@/server/sales/booking-payments";
import type { Telling, ToldVisit } from "@/server/templates/values";
import { type BookingEventData, type BookingState, stateOf } from "./booking-events";
import { type BookingRecord, presentBooking } from "./booking-record";
import { isAgreed } from "./meeting-details";

/** Someone who is told of a booking. */
export interface Addressee {
  type: RecipientType;
  name: string;
  language: Language;
  timeZone: string;
}

/** A booking, with what decides how it is told. */
export interface Story {
  booking: BookingRecord;
  /** Times come from here, so that each of several quick changes is told as it was. */
  state: BookingEventData;
  organization: Organization;
  portal: Portal | null;
  /** By booking id: its own, and those of the dates that are told of with it. */
  payments: Map<string, BookingPayment>;
}

const idsOf = ({ id }: BookingRecord, { together = [] }: BookingEventData) => [
  id,
  ...together.map((other) => other.id),
];

export async function storyOf(booking: BookingRecord, state: BookingEventData = stateOf(booking)): Promise<Story> {
  const { organizationId, portalId } = booking;
  const organization = await db().organization.findUniqueOrThrow({ where: { id: organizationId } });
  return {
    booking,
    state,
    organization,
    portal: portalId ? await db().portal.findUnique({ where: { id: portalId } }) : null,
    payments: await paymentsOf(db(), booking.sale ? idsOf(booking, state) : []),
  };
}

export function customerAddressee(booking: BookingRecord): Addressee {
  const { language, customer, customerTimeZone, location } = booking;
  return {
    type: "CUSTOMER",
    name: fullName(booking),
    language: languageOf(language ?? customer?.language) ?? "en",
    timeZone: customerTimeZone ?? location.timeZone,
  };
}

/** The branch's address only for those who are to come there. */
export function placeOf(booking: BookingRecord, language: Language): string {
  const { location, meetingType, videoUrl, meetingPhone, meetingAddress } = presentBooking(booking);
  if (meetingType === "PHYSICAL") return [location.name, location.address].filter(Boolean).join(", ");
  // By itself, so that a calendar can find it on a map.
  if (meetingAddress) return meetingAddress;
  const how = meetingWord(meetingLabelsOf(booking.organization), meetingType, localeOf(language).words.meetingTypes);
  return [how, (isAgreed(booking.status) ? videoUrl : null) ?? meetingPhone].filter(Boolean).join(": ");
}

/** What the booking's portal has switched off is left out, but for staff. */
export function tellingOf(
  { booking, state, organization, portal, payments }: Story,
  to: Addressee,
  more: Partial<ToldVisit> = {},
): Telling {
  const { contact, price, videoUrl, manageUrl } = presentBooking(booking);
  const isStaff = to.type === "STAFF";
  const { showsDurations = true, showsPrices = true } = (!isStaff && portal) || {};
  const spanOf = ({ startsAt, endsAt }: BookingState) => ({ startsAt, endsAt: showsDurations ? endsAt : undefined });
  const { reference, location, seats, notes, publicNotes, cancellationReason } = booking;
  return {
    reader: to.type,
    language: to.language,
    recipientName: to.name,
    organization,
    customer: contact ?? { firstName: booking.firstName, lastName: null },
    visit: {
      ...{ ...spanOf(state), reference, location, seats, notes, publicNotes, cancellationReason, manageUrl },
      timeZone: to.timeZone,
      previous: state.previous && state.previous.startsAt !== state.startsAt ? spanOf(state.previous) : undefined,
      otherDates: state.together?.map(({ startsAt, resources }) => ({
        startsAt,
        resourceNames: resources.map(({ name }) => name),
      })),
      isOver: state.status === "CANCELLED",
      serviceNames: booking.services.map(({ name }) => name),
      resourceNames: state.resources.map(({ name }) => name),
      place: placeOf(booking, to.language),
      price: showsPrices ? price : null,
      payments: idsOf(booking, state).flatMap((id) => payments.get(id) ?? []),
      answers: to.type === "ATTENDEE" ? [] : presentAnswers(booking.answers, { toCustomer: !isStaff }),
      videoUrl: isAgreed(booking.status) ? videoUrl : null,
      dashboardUrl: absoluteUrl(dashboardPath(organization.slug, `bookings?booking=${booking.id}`)),
      ...more,
    },
  };
}
