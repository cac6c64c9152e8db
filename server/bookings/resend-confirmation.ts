import type { Scope } from "@/server/auth/scope";
import { db } from "@/server/platform/database";
import { AppError } from "@/server/platform/errors";
import { countAttempt } from "@/server/platform/rate-limits";
import { transaction } from "@/server/platform/transaction";
import { statusOf } from "@/server/sales/standing";
import { recordBookingEvent } from "./booking-events";
import { type BookingRecord, findBooking } from "./booking-record";
import { refuseChange } from "./change-status";

/** Says why a mail that staff ask for would not arrive, and counts it against what one subject may be sent. */
export async function requireMailable(
  scope: Scope,
  customer: BookingRecord["customer"],
  subjectId: string,
): Promise<void> {
  if (!customer?.email) throw new AppError("CUSTOMER_HAS_NO_EMAIL");
  const { sendsEmail } = await db().organization.findUniqueOrThrow({ where: { id: scope.organizationId } });
  if (!sendsEmail || customer.channelPreference === "NONE") {
    throw new AppError("MESSAGE_CANNOT_BE_SENT", {
      message: sendsEmail ? "The customer wants no messages." : "Email is turned off.",
    });
  }
  await countAttempt("mail", subjectId);
}

/** Mails the booking as it is now, to the address that its customer has now. */
export async function resendConfirmation(scope: Scope, id: string): Promise<BookingRecord> {
  const booking = await findBooking(db(), scope, id);
  if (booking.status !== "CONFIRMED" && booking.status !== "PENDING_APPROVAL")
    refuseChange(statusOf(booking), "confirmed by mail");
  await requireMailable(scope, booking.customer, booking.id);
  await transaction((tx) => recordBookingEvent(tx, scope, "booking.confirmation_resent", booking));
  return booking;
}
