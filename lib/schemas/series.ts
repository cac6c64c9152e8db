import * as z from "zod";
import { REASONS } from "@/lib/reasons";
import { bookedBy, visitInput } from "./availability";
import { bookingOutput, createBookingInput } from "./bookings";
import { id, instant } from "./fields";
import { idOut, instantOut } from "./outputs";
import { repeatRule } from "./repeat";

export const skipClashes = z
  .boolean()
  .optional()
  .describe("Leaves out the dates that cannot be booked, rather than refusing all.");

export const createSeriesInput = createBookingInput.safeExtend({ repeat: repeatRule, skipClashes });
export type CreateSeriesInput = z.output<typeof createSeriesInput>;

export const previewSeriesInput = visitInput.extend({
  startsAt: instant,
  repeat: repeatRule.optional().describe("Without it, only the one start is tried."),
  customerId: id.optional().describe("Applies this customer's limits."),
  bookedBy: bookedBy.optional(),
});
export type PreviewSeriesInput = z.output<typeof previewSeriesInput>;

const occurrence = z.object({
  startsAt: instantOut,
  reason: z.enum(REASONS).nullable().describe("Null where it can be booked."),
});
export type Occurrence = z.infer<typeof occurrence>;

const previewedDate = occurrence.extend({
  endsAt: instantOut,
  resources: z.array(z.object({ id: idOut, name: z.string() })).describe("Those whom it would be booked with."),
});
export type PreviewedDate = z.infer<typeof previewedDate>;

export const seriesPreviewOutput = z.array(previewedDate);

export const movedBookingOutput = bookingOutput.extend({
  skipped: z.array(occurrence).optional().describe("With `skipClashes`: the new times that could not be had."),
});

export const seriesOutput = z
  .object({
    id: idOut.describe("Each booking's `seriesId`."),
    bookings: z.array(bookingOutput),
    skipped: z.array(occurrence),
  })
  .meta({ id: "BookingSeries" });
