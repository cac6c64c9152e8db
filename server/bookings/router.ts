import * as z from "zod";
import {
  bookingOutput,
  byBooking,
  cancelBookingInput,
  cancellationInput,
  confirmBookingInput,
  createBookingInput,
  eventOutput,
  holdInput,
  holdOutput,
  listBookingsInput,
  releaseHoldInput,
  rescheduleInput,
  updateBookingInput,
} from "@/lib/schemas/bookings";
import { pageOf } from "@/lib/schemas/lists";
import { cancellationOutput } from "@/lib/schemas/quotes";
import { movedBookingOutput } from "@/lib/schemas/series";
import { db } from "@/server/platform/database";
import { paymentsOf } from "@/server/sales/booking-payments";
import { permitted, type RestRoute, router } from "@/server/trpc/procedures";
import { findBooking, presentBooking } from "./booking-record";
import { advanceBooking, cancelBooking, foreseeCancellation, type NextStatus } from "./change-status";
import { createBooking } from "./create-booking";
import { holdTime, releaseHold } from "./holds";
import { calendarFile } from "./invitation";
import { listBookingEvents, listBookings } from "./list-bookings";
import { rescheduleBooking } from "./reschedule-booking";
import { resendConfirmation } from "./resend-confirmation";
import { undoMove } from "./undo-move";
import { fieldsOfBooking, updateBooking } from "./update-booking";

const [reader, writer] = [permitted("bookings:read"), permitted("bookings:write")];

const takesTime: Pick<RestRoute, "errors"> = {
  errors: ["SLOT_UNAVAILABLE", "SERVICE_NOT_BOOKABLE_ONLINE", "MEMBERS_ONLY", "NOT_FOR_CUSTOMER_TYPE"],
};
const takesNewTime: typeof takesTime = { errors: [...(takesTime.errors ?? []), "BOOKING_QUOTA_REACHED"] };

function action(verb: string, summary: string, errors: RestRoute["errors"] = []) {
  const path = `/bookings/{id}/${verb}` as const;
  return writer.meta({ openapi: { method: "POST", path, summary, errors: ["INVALID_TRANSITION", ...errors] } });
}

function advance(verb: string, status: NextStatus, summary: string) {
  return action(verb, summary)
    .input(byBooking)
    .output(bookingOutput)
    .mutation(({ ctx, input }) => advanceBooking(ctx.scope, input.id, status).then(presentBooking));
}

export const holdsRouter = router({
  create: writer
    .meta({
      openapi: {
        method: "POST",
        path: "/holds",
        summary: "Hold a time for five minutes",
        creates: true,
        ...takesNewTime,
      },
    })
    .input(holdInput)
    .output(holdOutput)
    .mutation(({ ctx, input }) => holdTime(ctx.scope, input)),

  release: writer
    .meta({ openapi: { method: "DELETE", path: "/holds/{token}", summary: "Give up a hold" } })
    .input(releaseHoldInput)
    .mutation(({ ctx, input }) => releaseHold(ctx.scope, input.token)),
});

export const bookingsRouter = router({
  list: reader
    .meta({ openapi: { method: "GET", path: "/bookings", summary: "List bookings" } })
    .input(listBookingsInput)
    .output(pageOf(bookingOutput))
    .query(({ ctx, input }) => listBookings(ctx.scope, input)),

  create: writer
    .meta({
      openapi: {
        method: "POST",
        path: "/bookings",
        summary: "Book a time",
        creates: true,
        whenExisting: "The same request was made before with this `holdToken`.",
        ...takesNewTime,
      },
    })
    .input(createBookingInput)
    .output(bookingOutput)
    .mutation(async ({ ctx, input: { refuseDuplicate, ...input } }) => {
      const { booking, existing } = await createBooking(ctx.scope, input, { refuseDuplicate });
      ctx.reply.existing = existing;
      return presentBooking(booking);
    }),

  get: reader
    .meta({ openapi: { method: "GET", path: "/bookings/{id}", summary: "Get a booking" } })
    .input(byBooking)
    .output(bookingOutput)
    .query(({ ctx, input }) => findBooking(db(), ctx.scope, input.id).then(presentBooking)),

  update: writer
    .meta({
      openapi: { method: "PATCH", path: "/bookings/{id}", summary: "Change a booking's notes, answers or attendees" },
    })
    .input(updateBookingInput)
    .output(bookingOutput)
    .mutation(({ ctx, input }) => updateBooking(ctx.scope, input).then(presentBooking)),

  reschedule: action("reschedule", "Move a booking", takesTime.errors)
    .input(rescheduleInput)
    .output(movedBookingOutput)
    .mutation(async ({ ctx, input }) => {
      const booking = await rescheduleBooking(ctx.scope, input);
      return { ...presentBooking(booking), skipped: booking.skipped };
    }),

  undoMove: writer.input(byBooking).mutation(({ ctx, input }) => undoMove(ctx.scope, input.id).then(presentBooking)),

  cancel: action("cancel", "Cancel a booking", ["PRICE_CHANGED"])
    .input(cancelBookingInput)
    .output(bookingOutput)
    .mutation(({ ctx, input }) => cancelBooking(ctx.scope, input).then(presentBooking)),

  cancellation: reader
    .meta({
      openapi: {
        method: "GET",
        path: "/bookings/{id}/cancellation",
        summary: "Say what cancelling now would cost",
        errors: ["INVALID_TRANSITION"],
      },
    })
    .input(cancellationInput)
    .output(cancellationOutput)
    .query(({ ctx, input }) => foreseeCancellation(ctx.scope, input)),

  confirm: action("confirm", "Confirm a reserved or unpaid booking, or approve a request")
    .input(confirmBookingInput)
    .output(bookingOutput)
    .mutation(({ ctx, input }) => advanceBooking(ctx.scope, input.id, "CONFIRMED", input.series).then(presentBooking)),

  resend: action("resend-confirmation", "Mail the confirmation again", [
    "CUSTOMER_HAS_NO_EMAIL",
    "MESSAGE_CANNOT_BE_SENT",
  ])
    .input(byBooking)
    .output(bookingOutput)
    .mutation(({ ctx, input }) => resendConfirmation(ctx.scope, input.id).then(presentBooking)),

  checkIn: advance("check-in", "CHECKED_IN", "Check the customer in"),
  complete: advance("complete", "COMPLETED", "Complete a checked-in booking"),
  noShow: advance("no-show", "NO_SHOW", "Record that the customer did not come"),

  events: reader
    .meta({
      openapi: { method: "GET", path: "/bookings/{id}/events", summary: "Get a booking's history, oldest first" },
    })
    .input(byBooking)
    .output(z.array(eventOutput))
    .query(({ ctx, input }) => listBookingEvents(ctx.scope, input.id)),

  ical: reader
    .meta({
      openapi: {
        method: "GET",
        path: "/bookings/{id}/ical",
        summary: "Get a booking as iCalendar",
        contentType: "text/calendar",
      },
    })
    .input(byBooking)
    .output(z.string())
    .query(({ ctx, input }) => findBooking(db(), ctx.scope, input.id).then(calendarFile)),

  cancellationTerms: reader.input(byBooking).query(async ({ ctx, input }) => {
    const { id } = await findBooking(db(), ctx.scope, input.id);
    return (await paymentsOf(db(), [id])).get(id)?.terms ?? null;
  }),

  fields: reader
    .input(byBooking)
    .query(async ({ ctx, input }) => fieldsOfBooking(db(), ctx.scope, await findBooking(db(), ctx.scope, input.id))),
});
