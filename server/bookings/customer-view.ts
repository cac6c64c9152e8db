import { canBecome, canMove } from "@/lib/booking-status";
import { portalPath } from "@/lib/paths";
import type { Booking } from "@/lib/schemas/bookings";
import { fullName } from "@/lib/words";
import type { Scope } from "@/server/auth/scope";
import { db } from "@/server/platform/database";
import { AppError } from "@/server/platform/errors";
import { presentBooking, type BookingRecord } from "./booking-record";
import { isOpenToCustomer } from "./change-status";
import { planMove } from "./reschedule-booking";

type Shown = "reference" | "status" | "startsAt" | "endsAt" | "timeZone" | "seats" | "price";

/** What a manage link shows: this booking, and nothing of the customer's record or of anyone else in the class. */
export interface CustomerView extends Pick<Booking, Shown> {
  organizationName: string;
  name: string;
  email: string | null;
  /** The zone in which the customer booked. */
  shownTimeZone: string;
  location: { name: string; address: string | null };
  serviceNames: string[];
  resourceNames: string[];
  canMove: boolean;
  canCancel: boolean;
  portalPath: string | null;
}

/** False once the service, the location or the chosen person is no longer on offer. */
async function isStillOffered(scope: Scope, record: BookingRecord): Promise<boolean> {
  try {
    await planMove(db(), scope, record, { byStaff: false });
    return true;
  } catch (error) {
    if (error instanceof AppError) return false;
    throw error;
  }
}

export async function customerView(scope: Scope, record: BookingRecord): Promise<CustomerView> {
  const { reference, status, startsAt, endsAt, timeZone, seats, price, contact, ...booking } = presentBooking(record);
  const organization = await db().organization.findUniqueOrThrow({
    where: { id: scope.organizationId },
    include: { portals: { where: { id: { in: record.portalId ? [record.portalId] : [] } } } },
  });
  const [portal] = organization.portals;
  const open = isOpenToCustomer(record);
  return {
    ...{ reference, status, startsAt, endsAt, timeZone, seats, price },
    organizationName: organization.name,
    name: fullName(record),
    email: contact?.email ?? null,
    shownTimeZone: record.customerTimeZone ?? timeZone,
    location: { name: booking.location.name, address: booking.location.address },
    serviceNames: booking.services.map(({ name }) => name),
    resourceNames: booking.resources.map(({ name }) => name),
    canMove: open && canMove(status) && (await isStillOffered(scope, record)),
    canCancel: open && canBecome(status, "CANCELLED"),
    portalPath: portal ? portalPath(organization.slug, portal.slug) : null,
  };
}
