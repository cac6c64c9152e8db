import { LIMITS } from "@/lib/limits";
import { managePath } from "@/lib/paths";
import {
  portalBookingInput,
  portalHoldInput,
  portalMonthInput,
  portalReleaseInput,
} from "@/lib/schemas/portal-booking";
import { personOf } from "@/server/auth/actor";
import { vouchedDetails } from "@/server/customers/signed-in-customer";
import { db } from "@/server/platform/database";
import { bookableMonth } from "@/server/schedules/bookable-month";
import { planVisit } from "@/server/schedules/plan-visit";
import { portalCustomer, portalVisitor, router, signedIn } from "@/server/trpc/procedures";
import { createBooking } from "./create-booking";
import { holdIdOf, holdTime, releaseHold } from "./holds";
import { ownBookings } from "./own-bookings";

export const portalRouter = router({
  month: portalVisitor("browsing")
    .input(portalMonthInput)
    .query(async ({ ctx: { scope }, input }) => {
      const plan = await planVisit(db(), scope, { ...input, requireAll: true, byStaff: false });
      return bookableMonth(plan, input, { ignoredBookingId: await holdIdOf(scope, input.holdToken) });
    }),

  // Seconds rather than an instant, because a phone's clock may be minutes off.
  hold: portalCustomer.input(portalHoldInput).mutation(async ({ ctx, input }) => {
    await holdTime(ctx.scope, input);
    return { seconds: LIMITS.holdMinutes * 60 };
  }),

  release: portalVisitor("browsing")
    .input(portalReleaseInput)
    .mutation(({ ctx, input }) => releaseHold(ctx.scope, input.token)),

  book: portalCustomer.input(portalBookingInput).mutation(async ({ ctx, input: { timeZone, ...input } }) => {
    const person = personOf(ctx.scope.actor);
    const customer = person ? vouchedDetails(person, input.customer) : input.customer;
    const { booking } = await createBooking(ctx.scope, { ...input, customer, customerTimeZone: timeZone });
    return { managePath: managePath(booking.manageToken) };
  }),

  ownBookings: signedIn("CUSTOMER").query(({ ctx }) => ownBookings(ctx.own)),
});
