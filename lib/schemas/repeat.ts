import * as z from "zod";
import { LIMITS } from "@/lib/limits";
import { date, flag, wholeNumber } from "./fields";
import { weekdays } from "./hours";

export const repeatRule = z
  .strictObject({
    frequency: z.enum(["DAILY", "WEEKLY", "MONTHLY"]),
    interval: wholeNumber(1, LIMITS.series.interval).optional(),
    weekdays: weekdays.nullish().describe("For `WEEKLY`; the first start's own when left out."),
    monthlyBy: z
      .enum(["DATE", "WEEKDAY", "LAST_WEEKDAY"])
      .nullish()
      .describe(
        "For `MONTHLY`: the first start's date, its place such as the second Tuesday, or the last such weekday.",
      ),
    count: wholeNumber(2, LIMITS.series.length).nullish().describe("The number of dates, also those that are skipped."),
    until: date.nullish().describe("Inclusive."),
  })
  .superRefine(({ frequency, weekdays, monthlyBy, count, until }, context) => {
    if (!count === !until) flag(context, count ? "until" : "count", "Give either count or until.");
    if (weekdays?.length && frequency !== "WEEKLY") flag(context, "weekdays", "Only a weekly series takes weekdays.");
    if (monthlyBy && frequency !== "MONTHLY") flag(context, "monthlyBy", "Only a monthly series takes this.");
  });
export type RepeatRule = z.output<typeof repeatRule>;

export const SERIES_EXTENTS = ["THIS", "THIS_AND_LATER", "ALL"] as const;
export type SeriesExtent = (typeof SERIES_EXTENTS)[number];

export const seriesExtent = z
  .enum(SERIES_EXTENTS)
  .optional()
  .describe("For a booking in a series. `ALL` leaves out the others that have begun.");
