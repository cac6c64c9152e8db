import { byManageToken, manageCancelInput, manageMonthInput, manageMoveInput } from "@/lib/schemas/portal-booking";
import { db } from "@/server/platform/database";
import { bookableMonth } from "@/server/schedules/bookable-month";
import { manageLinkHolder, router } from "@/server/trpc/procedures";
import { findBooking } from "./booking-record";
import { cancelBooking } from "./change-status";
import { customerView } from "./customer-view";
import { calendarFile } from "./invitation";
import { planMove, rescheduleBooking } from "./reschedule-booking";

export const manageRouter = router({
  get: manageLinkHolder("browsing")
    .input(byManageToken)
    .query(async ({ ctx: { scope, bookingId } }) => customerView(scope, await findBooking(db(), scope, bookingId))),

  calendarFile: manageLinkHolder("browsing")
    .input(byManageToken)
    .query(async ({ ctx }) => calendarFile(await findBooking(db(), ctx.scope, ctx.bookingId))),

  month: manageLinkHolder("browsing")
    .input(manageMonthInput)
    .query(async ({ ctx: { scope, bookingId }, input }) => {
      const booking = await findBooking(db(), scope, bookingId);
      const plan = await planMove(db(), scope, booking, { byStaff: false });
      return bookableMonth(plan, input, { ignoredBookingId: bookingId, customerId: booking.customerId ?? undefined });
    }),

  move: manageLinkHolder("booking")
    .input(manageMoveInput)
    .mutation(async ({ ctx: { scope, bookingId }, input: { startsAt } }) =>
      customerView(scope, await rescheduleBooking(scope, { id: bookingId, startsAt })),
    ),

  cancel: manageLinkHolder("booking")
    .input(manageCancelInput)
    .mutation(async ({ ctx: { scope, bookingId }, input: { reason } }) =>
      customerView(scope, await cancelBooking(scope, { id: bookingId, reason })),
    ),
});
