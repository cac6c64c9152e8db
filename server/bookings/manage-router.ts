import { byLinkToken, manageCancelInput, manageMonthInput, manageMoveInput } from "@/lib/schemas/portal-booking";
import { byFile } from "@/lib/schemas/uploads";
import { db } from "@/server/platform/database";
import { bookableMonth } from "@/server/schedules/bookable-month";
import { manageLinkHolder, router } from "@/server/trpc/procedures";
import { findBooking } from "./booking-record";
import { cancelBooking } from "./change-status";
import { customerCalendarFile, customerFile, customerView, portalOfBooking } from "./customer-view";
import { planMove, rescheduleBooking } from "./reschedule-booking";

export const manageRouter = router({
  get: manageLinkHolder("browsing")
    .input(byLinkToken)
    .query(async ({ ctx: { scope, bookingId } }) => customerView(scope, await findBooking(db(), scope, bookingId))),

  calendarFile: manageLinkHolder("browsing")
    .input(byLinkToken)
    .query(async ({ ctx }) => customerCalendarFile(await findBooking(db(), ctx.scope, ctx.bookingId))),

  file: manageLinkHolder("browsing")
    .input(byLinkToken.extend(byFile.shape))
    .query(async ({ ctx, input }) => customerFile(await findBooking(db(), ctx.scope, ctx.bookingId), input.fileId)),

  month: manageLinkHolder("browsing")
    .input(manageMonthInput)
    .query(async ({ ctx: { scope, bookingId }, input }) => {
      const booking = await findBooking(db(), scope, bookingId);
      const plan = await planMove(db(), scope, booking, { byStaff: false });
      const withoutEnds = (await portalOfBooking(booking))?.showsDurations === false;
      return bookableMonth(
        plan,
        { ...input, withoutEnds },
        { ignoredBookingId: bookingId, customerId: booking.customerId ?? undefined },
      );
    }),

  move: manageLinkHolder("booking")
    .input(manageMoveInput)
    .mutation(async ({ ctx: { scope, bookingId }, input: { token, ...input } }) =>
      customerView(scope, await rescheduleBooking(scope, { id: bookingId, ...input })),
    ),

  cancel: manageLinkHolder("booking")
    .input(manageCancelInput)
    .mutation(async ({ ctx: { scope, bookingId }, input: { token, ...input } }) =>
      customerView(scope, await cancelBooking(scope, { id: bookingId, ...input })),
    ),
});
