import * as z from "zod";
import { checkDateRange, dateRange } from "./availability";
import { bookingOutput, cancelBookingInput, rescheduleInput } from "./bookings";
import { id, ids } from "./fields";
import { idOut } from "./outputs";

export const listAppointmentsInput = z
  .strictObject({ locationId: id, resourceId: ids().optional(), serviceId: ids().optional(), ...dateRange })
  .superRefine(checkDateRange);
export type ListAppointmentsInput = z.output<typeof listAppointmentsInput>;

export const moveAppointmentInput = rescheduleInput
  .omit({ series: true, skipClashes: true, expectedRevision: true })
  .extend({
    id,
    block: z.boolean().optional().describe("True blocks the time that it leaves, unless the new time overlaps it."),
  });
export type MoveAppointmentInput = z.output<typeof moveAppointmentInput>;

export const cancelAppointmentInput = cancelBookingInput.omit({ series: true, expectedRevision: true }).extend({
  id,
  block: z.boolean().optional().describe("False leaves the time open for new bookings."),
});
export type CancelAppointmentInput = z.output<typeof cancelAppointmentInput>;

export const appointmentOutput = bookingOutput
  .pick({
    id: true,
    startsAt: true,
    endsAt: true,
    timeZone: true,
    locationId: true,
    resources: true,
    meetingType: true,
    furtherResourceIds: true,
  })
  .extend({
    services: z.array(z.object({ id: idOut, name: z.string() })),
    capacity: z.number(),
    bookings: z
      .array(
        bookingOutput
          .pick({ id: true, reference: true, status: true, seats: true, seriesId: true })
          .extend({ name: z.string() }),
      )
      .describe("Without holds, and those that are cancelled."),
  })
  .meta({ id: "Appointment" });
export type Appointment = z.infer<typeof appointmentOutput>;
