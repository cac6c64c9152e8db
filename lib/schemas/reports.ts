import * as z from "zod";
import { LIMITS } from "../limits";
import { toDay, WEEKDAYS } from "../time/days";
import { checkDateOrder, type DateRange } from "./availability";
import { date, flag, id } from "./fields";
import { moneyOut } from "./outputs";

const subject = z.strictObject({
  dateFrom: date.describe("Dates are read in each location's own time zone."),
  dateTo: date.describe(`Inclusive; at most ${LIMITS.reportDays} days in all.`),
  locationId: id.optional().describe("All locations within reach, when left out."),
});

function daysIn({ dateFrom, dateTo }: DateRange): number {
  return toDay(dateTo) - toDay(dateFrom) + 1;
}

function checkPeriod(range: DateRange, context: z.RefinementCtx): void {
  checkDateOrder(range, context);
  const days = daysIn(range);
  if (days > LIMITS.reportDays)
    flag(context, "dateTo", `A report covers at most ${LIMITS.reportDays} days, not ${days}.`);
}

export const reportInput = subject.superRefine(checkPeriod);
export type ReportInput = z.output<typeof reportInput>;

const interval = z.enum(["DAY", "WEEK", "MONTH"]);
export type Interval = z.output<typeof interval>;

export const bookingsReportInput = subject
  .extend({ interval: interval.optional().describe("Chosen to suit the period, when left out.") })
  .superRefine(checkPeriod);
export type BookingsReportInput = z.output<typeof bookingsReportInput>;

const rate = (meaning: string) =>
  z.number().nullable().describe(`${meaning}, from 0 to 1. Null with nothing to divide by.`);

const bookingFigures = z.object({
  bookings: z.number().describe("Those that are not cancelled, no-shows included."),
  seats: z.number().describe("The seats of those bookings."),
  cancelled: z.number(),
  due: z.number().describe("Confirmed bookings that have begun, and all that are checked in, completed or no-shows."),
  noShows: z.number(),
  cancellationRate: rate("`cancelled` over `bookings` plus `cancelled`"),
  noShowRate: rate("`noShows` over `due`"),
});
export type BookingFigures = z.output<typeof bookingFigures>;

export const bookingsReport = z.object({
  interval,
  total: bookingFigures,
  periods: z
    .array(z.object({ dateFrom: z.iso.date(), dateTo: z.iso.date(), ...bookingFigures.shape }))
    .describe("In order, empty ones too. The first and the last are cut to the dates asked for."),
});
export type BookingsReport = z.output<typeof bookingsReport>;

const timeFigures = z.object({
  openMinutes: z.number(),
  bookedMinutes: z.number().describe("Booked within open time, without buffers."),
  outsideMinutes: z.number().describe("Booked outside open time, which is no part of `utilisation`."),
  utilisation: rate("`bookedMinutes` over `openMinutes`"),
});
export type TimeFigures = z.output<typeof timeFigures>;

export const utilisationReport = z.object({
  total: timeFigures,
  resources: z
    .array(
      z.object({
        id: z.string(),
        name: z.string(),
        kind: z.enum(["STAFF", "ROOM", "EQUIPMENT"]),
        archived: z.boolean(),
        ...timeFigures.shape,
      }),
    )
    .describe("The most used first."),
});
export type UtilisationReport = z.output<typeof utilisationReport>;

export const busiestHoursReport = z.object({
  weekdays: z.array(
    z.object({
      day: z.enum(WEEKDAYS),
      bookings: z.array(z.number()).describe("How many begin in each of the 24 hours, from midnight."),
    }),
  ),
});
export type BusiestHoursReport = z.output<typeof busiestHoursReport>;

export const waitlistReport = z.object({
  entries: z.number(),
  booked: z.number(),
  offerNotTaken: z.number().describe("Lapsed because the offer was declined or ran out."),
  notOffered: z.number().describe("Lapsed while still in line."),
  open: z.number().describe("In line, or holding an offer."),
  conversionRate: rate("`booked` over the entries that are no longer open"),
});
export type WaitlistReport = z.output<typeof waitlistReport>;

const revenueFigures = z.object({
  bookings: z.number().describe("Those that cost anything."),
  revenue: moneyOut.describe("What they cost now, with tax: after vouchers, cancellations and refunds."),
  tax: moneyOut,
  paid: moneyOut.describe("After refunds."),
  refunded: moneyOut.describe("Without what is still on its way."),
  unpaid: moneyOut,
});

export const revenueReport = z.object({
  currencies: z.array(
    z.object({
      currency: z.string(),
      total: revenueFigures,
      services: z
        .array(revenueFigures.extend({ name: z.string() }))
        .describe("By the name that was sold, with add-ons and fees. The largest first."),
    }),
  ),
});
export type RevenueReport = z.output<typeof revenueReport>;
