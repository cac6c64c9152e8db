import * as z from "zod";
import {
  appointmentOutput,
  cancelAppointmentInput,
  listAppointmentsInput,
  moveAppointmentInput,
} from "@/lib/schemas/appointments";
import { bookingOutput } from "@/lib/schemas/bookings";
import { byId } from "@/lib/schemas/fields";
import { createSeriesInput, previewSeriesInput, seriesOutput, seriesPreviewOutput } from "@/lib/schemas/series";
import { permitted, router } from "@/server/trpc/procedures";
import { getAppointment, listAppointments } from "./appointments";
import { presentBooking } from "./booking-record";
import { cancelAppointment, moveAppointment } from "./change-appointment";
import { createSeries, previewSeries } from "./series";

const [reader, writer] = [permitted("bookings:read"), permitted("bookings:write")];

export const seriesRouter = router({
  preview: reader
    .meta({
      openapi: {
        method: "POST",
        path: "/booking-series/preview",
        summary: "Try the dates of a series, without booking",
      },
    })
    .input(previewSeriesInput)
    .output(seriesPreviewOutput)
    .query(({ ctx, input }) => previewSeries(ctx.scope, input)),

  create: writer
    .meta({
      openapi: {
        method: "POST",
        path: "/booking-series",
        summary: "Book a recurring series",
        creates: true,
        whenExisting: "The same request was made before with this `holdToken`.",
        errors: ["SLOT_UNAVAILABLE", "SERVICE_NOT_BOOKABLE_ONLINE", "MEMBERS_ONLY", "BOOKING_QUOTA_REACHED"],
      },
    })
    .input(createSeriesInput)
    .output(seriesOutput)
    .mutation(async ({ ctx, input: { refuseDuplicate, ...input } }) => {
      const { existing, bookings, ...series } = await createSeries(ctx.scope, input, { refuseDuplicate });
      ctx.reply.existing = existing;
      return { ...series, bookings: bookings.map(presentBooking) };
    }),
});

export const appointmentsRouter = router({
  list: reader
    .meta({ openapi: { method: "GET", path: "/appointments", summary: "Get a location's calendar" } })
    .input(listAppointmentsInput)
    .output(z.array(appointmentOutput))
    .query(({ ctx, input }) => listAppointments(ctx.scope, input)),

  get: reader
    .meta({ openapi: { method: "GET", path: "/appointments/{id}", summary: "Get a class with its roster" } })
    .input(byId)
    .output(appointmentOutput)
    .query(({ ctx, input }) => getAppointment(ctx.scope, input.id)),

  reschedule: writer
    .meta({
      openapi: {
        method: "POST",
        path: "/appointments/{id}/reschedule",
        summary: "Move a whole class, which gives it a new id",
        errors: ["SLOT_UNAVAILABLE", "INVALID_TRANSITION"],
      },
    })
    .input(moveAppointmentInput)
    .output(appointmentOutput)
    .mutation(async ({ ctx, input }) => getAppointment(ctx.scope, await moveAppointment(ctx.scope, input))),

  cancel: writer
    .meta({
      openapi: {
        method: "POST",
        path: "/appointments/{id}/cancel",
        summary: "Cancel a whole class",
        errors: ["INVALID_TRANSITION"],
      },
    })
    .input(cancelAppointmentInput)
    .output(z.array(bookingOutput))
    .mutation(async ({ ctx, input }) => (await cancelAppointment(ctx.scope, input)).map(presentBooking)),
});
