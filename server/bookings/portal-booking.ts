import { takesFile } from "@/lib/custom-fields";
import type {
  GuestCodeInput,
  PortalBookingInput,
  PortalMonthInput,
  PortalSeriesInput,
} from "@/lib/schemas/portal-booking";
import type { Occurrence, PreviewedDate } from "@/lib/schemas/series";
import type { Upload } from "@/lib/schemas/uploads";
import type { Portal } from "@/prisma/generated/client";
import { personOf } from "@/server/auth/actor";
import { seenServices } from "@/server/auth/reach";
import { type Scope, tenant } from "@/server/auth/scope";
import { recordsOfPerson } from "@/server/customers/members-only";
import { vouchedDetails } from "@/server/customers/signed-in-customer";
import { askedOfCustomers } from "@/server/fields/definitions";
import { type Database, db } from "@/server/platform/database";
import { invalid } from "@/server/platform/errors";
import { bookableMonth, type BookableMonth } from "@/server/schedules/bookable-month";
import { planVisit } from "@/server/schedules/plan-visit";
import { requestGuestCode, requireGuestCode } from "@/server/sign-in/codes";
import type { Context } from "@/server/trpc/context";
import { receiveUpload } from "@/server/uploads/uploads";
import type { BookingRecord } from "./booking-record";
import { createBooking } from "./create-booking";
import { holdIdOf } from "./holds";
import { createSeries, previewSeries } from "./series";

export async function portalMonth(
  scope: Scope,
  portal: Pick<Portal, "showsDurations" | "forPartners">,
  input: PortalMonthInput,
): Promise<BookableMonth> {
  const plan = await planVisit(db(), scope, { ...input, requireAll: true, byStaff: false });
  const query = { ...input, withWaitlist: !portal.forPartners, withoutEnds: !portal.showsDurations };
  return bookableMonth(plan, query, { ignoredBookingId: await holdIdOf(scope, input.holdToken) });
}

/** Someone who is signed in, but not by their address, must prove it like a guest. Partners vouch for their customers. */
function mustProveAddress({ actor }: Scope, { verifiesGuests, forPartners, requiredMethod }: Portal): boolean {
  return verifiesGuests && !forPartners && !requiredMethod && !personOf(actor)?.provenEmail;
}

export async function sendGuestCode(scope: Scope, portal: Portal, input: GuestCodeInput): Promise<void> {
  if (!mustProveAddress(scope, portal)) throw invalid("portalId", "This portal asks for no code.");
  await requestGuestCode(input);
}

/** Who the visitor says that they are, once that is proven as far as the portal asks. */
export async function provenContact(
  scope: Scope,
  portal: Portal,
  { customer: typed, code, holdToken }: Pick<PortalBookingInput, "customer" | "code" | "holdToken">,
): Promise<PortalBookingInput["customer"]> {
  const person = portal.forPartners ? null : personOf(scope.actor);
  const customer = person ? vouchedDetails(person, typed) : typed;
  if (portal.requiresEmail && !customer.email) throw invalid("customer.email", "Required.");
  if (mustProveAddress(scope, portal)) await requireGuestCode(customer.email ?? "", holdToken, code);
  return customer;
}

/** The record of a visitor who has signed in, if they have one here yet. */
export async function visitorsRecordId(database: Database, scope: Scope, portal: Portal): Promise<string | undefined> {
  const person = portal.forPartners ? null : personOf(scope.actor);
  if (!person) return undefined;
  const records = await database.customer.findMany({ where: { ...tenant(scope), ...recordsOfPerson(person) } });
  return (records.find(({ userId }) => userId === person.userId) ?? records[0])?.id;
}

export async function bookOnPortal(scope: Scope, portal: Portal, given: PortalBookingInput): Promise<BookingRecord> {
  const { timeZone, code, acceptedIds, repeat, skipClashes, refuseDuplicate, ...input } = given;
  const customer = await provenContact(scope, portal, given);
  const origin = { portal, acceptedIds, customerTimeZone: timeZone, refuseDuplicate };
  if (repeat) return (await createSeries(scope, { ...input, customer, repeat, skipClashes }, origin)).bookings[0];
  return (await createBooking(scope, { ...input, customer }, origin)).booking;
}

/** Without ends, which a portal may keep to itself. People are named where the dates do not all have the same. */
export async function previewOnPortal(
  scope: Scope,
  portal: Portal,
  { holdToken, portalId, ...input }: PortalSeriesInput,
): Promise<(Occurrence & Partial<Pick<PreviewedDate, "resources">>)[]> {
  const occurrences = await previewSeries(
    scope,
    { ...input, customerId: await visitorsRecordId(db(), scope, portal) },
    await holdIdOf(scope, holdToken),
  );
  const teams = new Set(
    occurrences.flatMap(({ reason, resources }) => (reason ? [] : resources.map(({ id }) => id).join())),
  );
  return occurrences.map(({ startsAt, reason, resources }) => ({
    startsAt,
    reason,
    ...(teams.size > 1 && { resources }),
  }));
}

/** Only where some field asks for a file, so that other portals store nothing for strangers. */
async function requireFileField(scope: Scope, portal: Portal): Promise<void> {
  const { customerFields, orderFields, services } = await db().organization.findUniqueOrThrow({
    where: { id: scope.organizationId },
    select: {
      customerFields: true,
      orderFields: true,
      services: { where: { ...seenServices(scope), archivedAt: null }, select: { fields: true } },
    },
  });
  const columns = [portal.fields, customerFields, orderFields, ...services.map(({ fields }) => fields)];
  if (!columns.flatMap(askedOfCustomers).some(takesFile)) throw invalid("portalId", "This portal asks for no file.");
}

export async function receiveOnPortal(
  scope: Scope,
  portal: Portal,
  name: string,
  readFile: Context["file"],
): Promise<Upload> {
  await requireFileField(scope, portal);
  return receiveUpload(scope, { name, purpose: "ANSWER" }, readFile);
}
