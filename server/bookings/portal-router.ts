import { LIMITS } from "@/lib/limits";
import {
  byPortal,
  guestCodeInput,
  portalBookingInput,
  portalHoldInput,
  portalMonthInput,
  portalReleaseInput,
  portalSeriesInput,
} from "@/lib/schemas/portal-booking";
import { fileName } from "@/lib/schemas/uploads";
import { getPortal } from "@/server/portals/portals";
import { permitted, portalCustomer, portalVisitor, router } from "@/server/trpc/procedures";
import { pathsAfterBooking } from "./customer-view";
import { holdUnlessBooked, releaseHold } from "./holds";
import { bookOnPortal, portalMonth, previewOnPortal, receiveOnPortal, sendGuestCode } from "./portal-booking";

export const portalRouter = router({
  month: portalVisitor("browsing")
    .input(portalMonthInput)
    .query(({ ctx, input }) => portalMonth(ctx.scope, ctx.portal, input)),

  // For the editor, whose draft may list services that the saved portal does not.
  previewMonth: permitted("portals:read")
    .input(portalMonthInput)
    .query(async ({ ctx, input }) => portalMonth(ctx.scope, await getPortal(ctx.scope, input.portalId), input)),

  // Seconds rather than an instant, because a phone's clock may be minutes off.
  hold: portalCustomer("booking")
    .meta({ safeToRepeat: true })
    .input(portalHoldInput)
    .mutation(async ({ ctx, input }) => {
      const booked = await holdUnlessBooked(ctx.scope, input, ctx.clientAddress);
      return { seconds: LIMITS.holdMinutes * 60, booked: booked && pathsAfterBooking(booked) };
    }),

  series: portalVisitor("browsing")
    .input(portalSeriesInput)
    .query(({ ctx, input }) => previewOnPortal(ctx.scope, ctx.portal, input)),

  release: portalVisitor("browsing")
    .meta({ safeToRepeat: true })
    .input(portalReleaseInput)
    .mutation(({ ctx, input }) => releaseHold(ctx.scope, input.token)),

  upload: portalCustomer("upload")
    .input(byPortal.extend({ name: fileName }))
    .mutation(({ ctx, input }) => receiveOnPortal(ctx.scope, ctx.portal, input.name, ctx.file)),

  requestCode: portalCustomer("signIn")
    .input(guestCodeInput)
    .mutation(({ ctx, input }) => sendGuestCode(ctx.scope, ctx.portal, input)),

  book: portalCustomer("booking")
    .input(portalBookingInput)
    .mutation(async ({ ctx, input }) => pathsAfterBooking(await bookOnPortal(ctx.scope, ctx.portal, input))),
});
