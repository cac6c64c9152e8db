// The portal's own operations as REST routes, for front ends that merchants build. None takes a secret.
import * as z from "zod";
import { LIMITS } from "@/lib/limits";
import type { DateRange } from "@/lib/schemas/availability";
import { holdOutput } from "@/lib/schemas/bookings";
import {
  byLinkToken,
  byPortal,
  guestCodeInput,
  manageCancelInput,
  manageCancellationInput,
  manageMoveInput,
  portalBookingInput,
  portalHoldInput,
  portalReleaseInput,
} from "@/lib/schemas/portal-booking";
import {
  atLocationInput,
  moveTimesInput,
  publicBookingOutput,
  publicBusinessOutput,
  publicCategoriesOutput,
  publicDatesOutput,
  publicPortalOutput,
  type PublicSlots,
  publicSlotsOutput,
  publicStaffOutput,
  publicTimesInput,
  type PublicTimesInput,
} from "@/lib/schemas/public-api";
import { cancellationOutput } from "@/lib/schemas/quotes";
import { fileName, uploadOutput } from "@/lib/schemas/uploads";
import { localDate } from "@/lib/time/zones";
import type { Portal } from "@/prisma/generated/client";
import type { Scope } from "@/server/auth/scope";
import { db } from "@/server/platform/database";
import { found } from "@/server/platform/errors";
import { loadBusinessPage } from "@/server/portals/business-page";
import { categoriesAt, guestStorefront, slugsOf } from "@/server/portals/public-catalog";
import { presentSlot, slotsOn } from "@/server/schedules/find-slots";
import type { SnapshotOptions } from "@/server/schedules/load-snapshot";
import { planVisit, type VisitPlan } from "@/server/schedules/plan-visit";
import {
  manageLinkHolder,
  portalCustomer,
  portalVisitor,
  type RestRoute,
  router,
  routesUnder,
} from "@/server/trpc/procedures";
import { type BookingRecord, findBooking } from "./booking-record";
import { cancelBooking, foreseeCancellation } from "./change-status";
import { customerView, portalOfBooking } from "./customer-view";
import { holdIdOf, holdTime, releaseHold } from "./holds";
import { bookOnPortal, receiveOnPortal, sendGuestCode } from "./portal-booking";
import { planMove, rescheduleBooking } from "./reschedule-booking";

const [onPortal, onBooking] = [routesUnder("/public-portals/{portalId}"), routesUnder("/public-bookings/{token}")];

const visitor = portalVisitor("browsing");
const takesTime: Partial<RestRoute> = { creates: true, errors: ["SLOT_UNAVAILABLE", "SIGN_IN_REQUIRED"] };

async function freeSlots(
  plan: VisitPlan,
  portal: Portal | null,
  asked: DateRange & { timeZone?: string },
  options: SnapshotOptions,
): Promise<PublicSlots> {
  const slots = await slotsOn(plan, asked, asked.timeZone ?? plan.location.timeZone, options);
  const shown = slots.filter(({ reason }) => reason === null).map(presentSlot);
  return portal?.showsDurations === false ? shown.map(({ endsAt, ...slot }) => slot) : shown;
}

async function portalSlots(scope: Scope, portal: Portal, input: PublicTimesInput) {
  const plan = await planVisit(db(), scope, { ...input, requireAll: true, byStaff: false });
  const slots = await freeSlots(plan, portal, input, { ignoredBookingId: await holdIdOf(scope, input.holdToken) });
  return { slots, timeZone: input.timeZone ?? plan.location.timeZone };
}

async function shown(scope: Scope, booking: BookingRecord) {
  return { ...(await customerView(scope, booking)), token: booking.manageToken };
}

export const publicPortalsRouter = router({
  get: visitor
    .meta(onPortal("GET", "", "Get a portal, its locations and what it asks"))
    .input(byPortal)
    .output(publicPortalOutput)
    .query(async ({ ctx }) => {
      const { portalId: id, portalName: name, branches: locations, ...storefront } = await guestStorefront(ctx.portal);
      return { ...storefront, id, name, locations };
    }),

  business: visitor
    .meta(onPortal("GET", "/business", "Get the business's profile"))
    .input(byPortal)
    .output(publicBusinessOutput)
    .query(async ({ ctx }) => found(await loadBusinessPage(...(await slugsOf(ctx.portal))), "ROUTE_NOT_FOUND")),

  services: visitor
    .meta(onPortal("GET", "/services", "List a location's services, by category"))
    .input(atLocationInput)
    .output(publicCategoriesOutput)
    .query(async ({ ctx, input }) => categoriesAt(await guestStorefront(ctx.portal), input.locationId)),

  staff: visitor
    .meta(onPortal("GET", "/staff", "List those who can be asked for"))
    .input(byPortal)
    .output(z.array(publicStaffOutput))
    .query(async ({ ctx }) => (await guestStorefront(ctx.portal)).providers),

  dates: visitor
    .meta(onPortal("GET", "/dates", "List the dates that have a free time"))
    .input(publicTimesInput)
    .output(publicDatesOutput)
    .query(async ({ ctx, input }) => {
      const { slots, timeZone } = await portalSlots(ctx.scope, ctx.portal, input);
      const counts = new Map<string, number>();
      for (const date of slots.map(({ startsAt }) => localDate(startsAt, timeZone)))
        counts.set(date, (counts.get(date) ?? 0) + 1);
      return [...counts].map(([date, slotCount]) => ({ date, slotCount }));
    }),

  slots: visitor
    .meta(onPortal("GET", "/slots", "List the free times"))
    .input(publicTimesInput)
    .output(publicSlotsOutput)
    .query(async ({ ctx, input }) => (await portalSlots(ctx.scope, ctx.portal, input)).slots),

  hold: portalCustomer("booking")
    .meta(onPortal("POST", "/holds", "Hold a time for five minutes", takesTime))
    .input(portalHoldInput)
    .output(holdOutput.pick({ expiresAt: true }))
    .mutation(({ ctx, input }) => holdTime(ctx.scope, input, ctx.clientAddress)),

  release: visitor
    .meta(onPortal("DELETE", "/holds/{token}", "Give up a hold"))
    .input(portalReleaseInput)
    .mutation(({ ctx, input }) => releaseHold(ctx.scope, input.token)),

  requestCode: portalCustomer("signIn")
    .meta(onPortal("POST", "/codes", "Mail a guest the code that the portal asks for"))
    .input(guestCodeInput)
    .output(z.null())
    .mutation(({ ctx, input }) => sendGuestCode(ctx.scope, ctx.portal, input).then(() => null)),

  upload: portalCustomer("upload")
    .meta(
      onPortal("POST", "/uploads", "Upload a file for an answer", {
        creates: true,
        takesFile: { megabytes: LIMITS.uploadMegabytes.answer },
      }),
    )
    .input(byPortal.extend({ name: fileName }))
    .output(uploadOutput)
    .mutation(({ ctx, input }) => receiveOnPortal(ctx.scope, ctx.portal, input.name, ctx.file)),

  book: portalCustomer("booking")
    .meta(
      onPortal("POST", "/bookings", "Book a time as a guest", {
        ...takesTime,
        errors: [...(takesTime.errors ?? []), "ALREADY_BOOKED"],
      }),
    )
    .input(portalBookingInput)
    .output(publicBookingOutput)
    .mutation(async ({ ctx, input }) => shown(ctx.scope, await bookOnPortal(ctx.scope, ctx.portal, input))),
});

const refusedLate: Partial<RestRoute> = { errors: ["POLICY_WINDOW_CLOSED", "INVALID_TRANSITION", "BOOKING_CHANGED"] };

export const publicBookingsRouter = router({
  get: manageLinkHolder("browsing")
    .meta(onBooking("GET", "", "Get a booking by its token"))
    .input(byLinkToken)
    .output(publicBookingOutput)
    .query(async ({ ctx: { scope, bookingId } }) => shown(scope, await findBooking(db(), scope, bookingId))),

  slots: manageLinkHolder("browsing")
    .meta(onBooking("GET", "/slots", "List the times that it can move to"))
    .input(moveTimesInput)
    .output(publicSlotsOutput)
    .query(async ({ ctx: { scope, bookingId }, input }) => {
      const booking = await findBooking(db(), scope, bookingId);
      const plan = await planMove(db(), scope, booking, { byStaff: false });
      return freeSlots(plan, await portalOfBooking(booking), input, {
        ignoredBookingId: bookingId,
        customerId: booking.customerId ?? undefined,
      });
    }),

  reschedule: manageLinkHolder("booking")
    .meta(onBooking("POST", "/reschedule", "Move it", { errors: ["SLOT_UNAVAILABLE", ...(refusedLate.errors ?? [])] }))
    .input(manageMoveInput)
    .output(publicBookingOutput)
    .mutation(async ({ ctx: { scope, bookingId: id }, input: { token, ...input } }) =>
      shown(scope, await rescheduleBooking(scope, { id, ...input })),
    ),

  cancellation: manageLinkHolder("browsing")
    .meta(onBooking("GET", "/cancellation", "Say what cancelling now would cost"))
    .input(manageCancellationInput)
    .output(cancellationOutput)
    .query(({ ctx: { scope, bookingId: id }, input: { series } }) => foreseeCancellation(scope, { id, series })),

  cancel: manageLinkHolder("booking")
    .meta(onBooking("POST", "/cancel", "Cancel it", refusedLate))
    .input(manageCancelInput)
    .output(publicBookingOutput)
    .mutation(async ({ ctx: { scope, bookingId: id }, input: { token, ...input } }) =>
      shown(scope, await cancelBooking(scope, { id, ...input })),
    ),
});
