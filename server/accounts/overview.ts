import type { PassBalance } from "@/lib/booking-payment";
import { languageOf } from "@/lib/i18n/languages";
import { LIMITS } from "@/lib/limits";
import { managePath, payPath } from "@/lib/paths";
import type { CustomField } from "@/lib/schemas/custom-fields";
import type { Customer } from "@/lib/schemas/customers";
import type { Pass } from "@/lib/schemas/pricing";
import type { WaitlistEntry } from "@/lib/schemas/waitlist";
import type { Prisma } from "@/prisma/generated/client";
import { isListedPartner } from "@/server/auth/person";
import { ownRecords, reachOf, type Session } from "@/server/auth/session";
import { bookingInclude, presentBooking } from "@/server/bookings/booking-record";
import { againPath, customerFacts, type CustomerFacts } from "@/server/bookings/customer-view";
import { ownAnswersTo } from "@/server/fields/answers";
import { askedOfCustomers } from "@/server/fields/definitions";
import { now } from "@/server/platform/clock";
import { db } from "@/server/platform/database";
import { passBalances, passesOf } from "@/server/sales/passes";
import { standing } from "@/server/sales/standing";
import { entryInclude, type EntryRecord, presentEntries, stillOpen } from "@/server/waitlist/entry-record";

export interface OwnBooking extends Pick<
  CustomerFacts,
  "status" | "startsAt" | "endsAt" | "shownTimeZone" | "serviceNames"
> {
  organizationName: string;
  /** Set on what a partner booked for someone else. */
  forName: string | null;
  managePath: string;
  againPath: string | null;
  /** While it waits for their payment. */
  payPath: string | null;
  isPaidByPass: boolean;
  pass: PassBalance | null;
}

export interface OwnPlace extends Pick<
  WaitlistEntry,
  "id" | "customerId" | "serviceId" | "locationId" | "position" | "startsAt" | "timeZone" | "seats"
> {
  /** Left out where it would tell a duration that the portal does not show. */
  endsAt?: string;
  serviceName: string;
  offerPath: string | null;
}

/** What one organization keeps about the customer, as far as they can change it. */
export interface Profile extends Pick<
  Customer,
  "firstName" | "lastName" | "email" | "phone" | "language" | "marketingConsent" | "channelPreference" | "answers"
> {
  customerId: string;
  organizationName: string;
  nameIsVerified: boolean;
  fields: CustomField[];
}

export interface AccountOverview {
  upcoming: OwnBooking[];
  past: OwnBooking[];
  places: OwnPlace[];
  passes: Pick<Pass, "id" | "name" | "uses" | "usesLeft" | "endDate">[];
  profiles: Profile[];
}

async function ownBookings(
  session: Session,
  where: Prisma.BookingWhereInput,
  order: "asc" | "desc",
): Promise<OwnBooking[]> {
  const { id: userId } = session.user;
  const customerIds = (await db().customer.findMany({ where: ownRecords(session) })).map(({ id }) => id);
  const own = { ...reachOf(session), OR: [{ customerId: { in: customerIds } }, { partnerId: userId }] };
  const records = await db().booking.findMany({
    where: { AND: [own, where], customerId: { not: null } },
    include: {
      ...bookingInclude,
      portal: true,
      organization: { include: { portals: { where: { forPartners: false }, orderBy: { id: "asc" }, take: 1 } } },
    },
    orderBy: { startsAt: order },
    take: LIMITS.pageSize.max,
  });
  const isShown = ({ customerId, portal }: (typeof records)[number]) =>
    customerIds.includes(customerId ?? "") || isListedPartner(session, portal?.partnerEmails ?? []);
  const ownPassIds = records.flatMap(
    ({ sale, customerId }) => (customerIds.includes(customerId ?? "") && sale?.passId) || [],
  );
  const passes = await passBalances(db(), ownPassIds);
  return records.filter(isShown).map((record) => {
    const { organization, portal, partnerId, sale } = record;
    const { status, startsAt, endsAt, shownTimeZone, serviceNames, name, isPaidByPass } = customerFacts(record, portal);
    const isForOther = partnerId === userId;
    const again = portal && (isForOther || !portal.forPartners) ? portal : organization.portals[0];
    return {
      ...{ status, startsAt, endsAt, shownTimeZone, serviceNames },
      organizationName: organization.name,
      forName: isForOther ? name : null,
      managePath: managePath(record.manageToken),
      payPath: sale && presentBooking(record).paymentUrl ? payPath(sale.order.token) : null,
      isPaidByPass,
      pass: passes.get(sale?.passId ?? "") ?? null,
      againPath: again ? againPath(record, organization.slug, again.slug) : null,
    };
  });
}

/** The end of an offer or of an exact time gives the duration away. That of a window does not. */
export function tellsHiddenDuration(entry: EntryRecord & { portal: { showsDurations: boolean } | null }): boolean {
  const isWindow = entry.status === "WAITING" && entry.lapsesAt > entry.startsAt;
  return entry.portal?.showsDurations === false && !isWindow;
}

async function ownPlaces(session: Session): Promise<OwnPlace[]> {
  const records = await db().waitlistEntry.findMany({
    where: { customer: ownRecords(session), ...stillOpen() },
    include: { ...entryInclude, portal: true },
    orderBy: { startsAt: "asc" },
  });
  const entries = await presentEntries(records);
  return entries.map(
    (
      { id, customerId, serviceId, locationId, position, startsAt, endsAt, timeZone, seats, service, offer },
      index,
    ) => ({
      id,
      customerId,
      serviceId,
      locationId,
      position,
      timeZone,
      seats,
      startsAt: offer?.startsAt ?? startsAt,
      endsAt: records[index] && tellsHiddenDuration(records[index]) ? undefined : (offer?.endsAt ?? endsAt),
      serviceName: service.name,
      offerPath: offer && new URL(offer.url).pathname,
    }),
  );
}

/** MitID's word on a name stands for as long as it is the way in. */
export function hasVerifiedName({ method, claims }: Session): boolean {
  return method === "MITID" && Boolean(claims.name);
}

async function ownProfiles(session: Session): Promise<Profile[]> {
  const records = await db().customer.findMany({
    where: ownRecords(session),
    include: { organization: true },
    orderBy: { id: "asc" },
  });
  return records.map(({ id, firstName, lastName, email, phone, organization, ...record }) => {
    const fields = askedOfCustomers(organization.customerFields).filter(({ hidden }) => !hidden);
    return {
      ...{ customerId: id, firstName, lastName, email, phone, fields },
      organizationName: organization.name,
      nameIsVerified: hasVerifiedName(session),
      language: languageOf(record.language),
      channelPreference: record.channelPreference,
      marketingConsent: record.marketingConsentAt !== null,
      answers: ownAnswersTo(fields, record.answers),
    };
  });
}

export async function accountOverview(session: Session): Promise<AccountOverview> {
  const isAhead = { endsAt: { gt: now() }, ...standing() };
  const [upcoming, past, places, profiles] = await Promise.all([
    ownBookings(session, isAhead, "asc"),
    ownBookings(session, { NOT: isAhead }, "desc"),
    ownPlaces(session),
    ownProfiles(session),
  ]);
  const passes = await passesOf(
    db(),
    profiles.map(({ customerId }) => customerId),
  );
  return {
    upcoming,
    past,
    places,
    profiles,
    passes: passes.map(({ id, name, uses, usesLeft, endDate }) => ({ id, name, uses, usesLeft, endDate })),
  };
}
