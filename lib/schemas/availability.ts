import * as z from "zod";
import { LIMITS } from "../limits";
import { REASONS } from "../reasons";
import { toDay } from "../time/days";
import { date, flag, id, ids, timeZone, wholeNumber } from "./fields";
import { dateOut, idOut, instantOut } from "./outputs";
import { meetingType, meetingTypes, routingRequest } from "./routing";
import { durationMinutes } from "./services";

export const bookedBy = z
  .enum(["CUSTOMER", "PARTNER", "STAFF"])
  .describe("`STAFF` lifts notice, horizon, grid and limits, and needs the `bookings:override` scope.");

/** What is to be booked, but not when. */
export const visitInput = z.strictObject({
  locationId: id,
  serviceIds: ids(LIMITS.servicesInVisit).min(1).describe("Run back to back, in this order."),
  resourceIds: ids().optional(),
  requireAll: z
    .boolean()
    .optional()
    .describe("Whether all of `resourceIds` are needed, or any one. All when booking, any when listing, unless given."),
  durationMinutes: durationMinutes.optional(),
  seats: wholeNumber(1, LIMITS.seats).optional(),
  meetingType: meetingType.optional().describe("The first that the services allow when left out."),
  ...routingRequest.shape,
});
export type VisitInput = z.output<typeof visitInput>;

export interface DateRange {
  dateFrom: string;
  dateTo: string;
}

export const dateRange = {
  dateFrom: date,
  dateTo: date.describe(`Inclusive; at most ${LIMITS.rangeDays} days in all.`),
};

export function checkDateRange(range: DateRange, context: z.RefinementCtx): void {
  checkDateOrder(range, context);
  const days = toDay(range.dateTo) - toDay(range.dateFrom) + 1;
  if (days > LIMITS.rangeDays) flag(context, "dateTo", `A range can be at most ${LIMITS.rangeDays} days, not ${days}.`);
}

/** For lists, in which either end may be left open. */
export function checkDateOrder({ dateFrom, dateTo }: Partial<DateRange>, context: z.RefinementCtx): void {
  if (dateFrom && dateTo && dateTo < dateFrom) flag(context, "dateTo", "Must not be before dateFrom.");
}

export const availabilityInput = visitInput
  .omit({ meetingType: true })
  .extend({
    meetingTypes: meetingTypes
      .min(1)
      .optional()
      .describe("Any of these. The first that the services allow when left out."),
    ...dateRange,
    timeZone: timeZone.optional().describe("The zone in which the dates are read; the location's when left out."),
    bookedBy: bookedBy.optional(),
    customerId: id.optional().describe("Applies this customer's limits."),
    movingBookingId: id.optional().describe("A booking that does not stand in its own way."),
    includeUnavailable: z.boolean().optional(),
    include: z
      .array(z.enum(["resources"]))
      .max(1)
      .optional(),
  })
  .superRefine(checkDateRange);
export type AvailabilityInput = z.output<typeof availabilityInput>;

export const availabilityOutput = z.object({
  timeZone: z.string(),
  slots: z.array(
    z.object({
      startsAt: instantOut,
      endsAt: instantOut,
      seatsLeft: z.number().describe("The largest party that one booking can bring."),
      resourceIds: z.array(idOut).optional().describe("With `include=resources`."),
      meetingTypes: z.array(meetingType).optional().describe("With `meetingTypes`: those that it is free for."),
      available: z.boolean().optional().describe("With `includeUnavailable`."),
      reason: z.enum(REASONS).nullish(),
    }),
  ),
});
export type Availability = z.infer<typeof availabilityOutput>;

export const availableDatesOutput = z.array(
  z.object({
    date: dateOut,
    slotCount: z.number(),
    bookedOut: z.boolean().describe("Nothing is free, and something would be but for other bookings."),
  }),
);
export type AvailableDates = z.infer<typeof availableDatesOutput>;
