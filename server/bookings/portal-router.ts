import { LIMITS } from "@/lib/limits";
import { managePath } from "@/lib/paths";
import {
  portalBookingInput,
  portalHoldInput,
  portalMonthInput,
  portalReleaseInput,
} from "@/lib/schemas/portal-booking";
import { db } from "@/server/platform/database";
import { bookableMonth } from "@/server/schedules/bookable-month";
import { planVisit } from "@/server/schedules/plan-visit";
import { portalVisitor, router } from "@/server/trpc/procedures";
import { createBooking } from "./create-booking";
import { holdIdOf, holdTime, releaseHold } from "./holds";

export const portalRouter = router({
  month: portalVisitor("browsing")
    .input(portalMonthInput)
    .query(async ({ ctx: { scope }, input }) => {
      const plan = await planVisit(db(), scope, { ...input, requireAll: true, byStaff: false });
      return bookableMonth(plan, input, { ignoredBookingId: await holdIdOf(scope, input.holdToken) });
    }),

  // Seconds rather than an instant, because a phone's clock may be minutes off.
  hold: portalVisitor("booking")
    .input(portalHoldInput)
    .mutation(async ({ ctx, input }) => {
      await holdTime(ctx.scope, input);
      return { seconds: LIMITS.holdMinutes * 60 };
    }),

  release: portalVisitor("browsing")
    .input(portalReleaseInput)
    .mutation(({ ctx, input }) => releaseHold(ctx.scope, input.token)),

  book: portalVisitor("booking")
    .input(portalBookingInput)
    .mutation(async ({ ctx, input: { timeZone, ...input } }) => {
      const { booking } = await createBooking(ctx.scope, { ...input, customerTimeZone: timeZone });
      return { managePath: managePath(booking.manageToken) };
    }),
});
