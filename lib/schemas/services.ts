import * as z from "zod";
import { MINUTES_PER_DAY } from "@/lib/time/days";
import { LIMITS } from "../limits";
import { customFields, customFieldsOut } from "./custom-fields";
import { blankable, externalId, flag, id, ids, money, name, text, wholeNumber } from "./fields";
import { hours, hoursOut } from "./hours";
import { listInput, search } from "./lists";
import { listCatalogInput } from "./locations";
import { minutes } from "./minutes";
import { maxAdvanceDays, minNoticeMinutes } from "./organizations";
import { idOut, importableOut, instantOut, moneyOut } from "./outputs";
import { customerLimits } from "./resources";
import { keywords, labelFilter, labelIds, meetingType, meetingTypes } from "./routing";

export const durationMinutes = minutes(1, LIMITS.durationMinutes);
const bufferMinutes = minutes(0, LIMITS.bufferMinutes);
const policyMinutes = minutes(0, LIMITS.noticeMinutes).optional();
const availabilityType = z.enum(["SCHEDULE", "ALLOCATION"]);
const pricePer = z.enum(["SEAT", "BOOKING"]);
const assignment = z.enum(["BALANCED", "RANDOM", "NONE", "COMBINED"]);

const MAX_DURATION_CHOICES = 200;

const durationChoice = z
  .strictObject({ minMinutes: durationMinutes, maxMinutes: durationMinutes, stepMinutes: durationMinutes })
  .superRefine(({ minMinutes, maxMinutes, stepMinutes }, context) => {
    if (maxMinutes < minMinutes) flag(context, "maxMinutes", "Must not be below the shortest duration.");
    else if ((maxMinutes - minMinutes) / stepMinutes >= MAX_DURATION_CHOICES) {
      flag(context, "stepMinutes", `Must leave at most ${MAX_DURATION_CHOICES} durations to choose from.`);
    }
  });
export type DurationChoice = z.infer<typeof durationChoice>;

export const createServiceInput = z.strictObject({
  name,
  description: blankable(text()),
  categoryId: id.nullish(),
  durationMinutes,
  durationChoice: durationChoice.nullish().describe("Lets the customer choose; `durationMinutes` is then the default."),
  locationIds: ids().min(1),
  resourceIds: ids().describe("Those who provide it, beside those who are qualified through a competence group."),
  meetingTypes: meetingTypes.min(1).optional().describe("`PHYSICAL` when left out."),
  roomFeatures: keywords.optional().describe("What its room must have."),
  reminderMinutes: z
    .array(minutes(1, LIMITS.reminders.days * MINUTES_PER_DAY))
    .max(LIMITS.reminders.count)
    .refine((leads) => new Set(leads).size === leads.length, "Must not have the same one twice.")
    .optional()
    .describe("How long before the start each reminder is sent."),
  followUpMinutes: minutes(0, LIMITS.reminders.days * MINUTES_PER_DAY)
    .nullish()
    .describe("How long after the end a follow-up is sent."),
  labelIds,
  roomIds: ids().optional().describe("Rooms or equipment, of which one is needed as well."),
  assignment: assignment.optional(),
  capacity: wholeNumber(1, LIMITS.seats).optional(),
  price: money.nullish().describe("For one seat, unless the next two say otherwise."),
  pricePer: pricePer.optional(),
  priceUnitMinutes: durationMinutes.nullish().describe("The price is for each such unit of time that is begun."),
  taxRateId: id.nullish(),
  bookingFee: money.nullish().describe("Added once to each booking."),
  deposit: money.nullish().describe("Paid in advance, for each seat or booking as the price is."),
  prepaid: z.boolean().optional().describe("All of it is paid in advance."),
  freeCancellationMinutes: policyMinutes.describe(
    "Until this long before the start, cancelling is free and moving is allowed.",
  ),
  cancellationFee: money.nullish().describe("After that. Without one, what is paid in advance is kept."),
  nonRefundable: z.boolean().optional(),
  relatedServiceIds: ids(LIMITS.companionServices).optional().describe("Suggested in the cart."),
  linkedServiceIds: ids(LIMITS.companionServices)
    .optional()
    .describe("Can be booked along with it, for the same time."),
  bookableOnline: z.boolean().optional(),
  communityIds: ids(LIMITS.communities).optional().describe("Restricts it to the members of any of these."),
  hours: hours.optional(),
  availabilityType: availabilityType.optional(),
  slotIntervalMinutes: minutes(LIMITS.slotIntervalMinutes.min, LIMITS.slotIntervalMinutes.max).optional(),
  bufferBeforeMinutes: bufferMinutes.optional(),
  bufferAfterMinutes: bufferMinutes.optional(),
  minNoticeMinutes,
  maxAdvanceDays,
  dailyLimitCount: wholeNumber(1, LIMITS.count).nullish(),
  dailyLimitMinutes: minutes(1, LIMITS.count).nullish(),
  ...customerLimits,
  cancelNoticeMinutes: policyMinutes.describe("Customers can cancel until this long before the start."),
  moveNoticeMinutes: policyMinutes.describe("Customers can move it until this long before the start."),
  maxSeriesLength: wholeNumber(2, LIMITS.series.length)
    .nullish()
    .describe("Portals offer a series of up to this many dates."),
  waitlistEnabled: z.boolean().optional(),
  waitlistOfferMinutes: minutes(LIMITS.offerMinutes.min, LIMITS.offerMinutes.max)
    .optional()
    .describe("How long a freed time is held for the next in line."),
  fields: customFields.optional().describe("Asked with each booking of it."),
  locationOverrides: z
    .array(z.strictObject({ locationId: id, durationMinutes: durationMinutes.nullish(), price: money.nullish() }))
    .max(LIMITS.idsInList)
    .optional()
    .describe("Another duration or price at some of its locations."),
  resourceHours: z
    .array(z.strictObject({ resourceId: id, hours }))
    .max(LIMITS.idsInList)
    .optional()
    .describe("The service's hours, narrowed for some of its resources."),
  externalId,
});
export type CreateServiceInput = z.output<typeof createServiceInput>;

export const updateServiceInput = createServiceInput.partial().extend({ id });
export type UpdateServiceInput = z.output<typeof updateServiceInput>;

export const listServicesInput = listCatalogInput.extend({
  locationId: ids().optional(),
  resourceId: ids().optional(),
  categoryId: ids().optional(),
  labelId: labelFilter,
});
export type ListServicesInput = z.output<typeof listServicesInput>;

const optionalNumber = z.number().nullable();
export const durationChoiceOut = z.object({ minMinutes: z.number(), maxMinutes: z.number(), stepMinutes: z.number() });

export const serviceOutput = importableOut
  .extend({
    name: z.string(),
    description: z.string().nullable(),
    categoryId: idOut.nullable(),
    durationMinutes: z.number(),
    durationChoice: durationChoiceOut.nullable(),
    locationIds: z.array(idOut),
    resourceIds: z.array(idOut),
    qualifiedResourceIds: z.array(idOut).describe("Those who provide it through a competence group."),
    meetingTypes: z.array(meetingType),
    roomFeatures: z.array(z.string()),
    reminderMinutes: z.array(z.number()),
    followUpMinutes: z.number().nullable(),
    labelIds: z.array(idOut),
    roomIds: z.array(idOut),
    assignment,
    capacity: z.number(),
    price: moneyOut.nullable(),
    pricePer,
    priceUnitMinutes: optionalNumber,
    taxRateId: idOut.nullable(),
    bookingFee: moneyOut.nullable(),
    deposit: moneyOut.nullable(),
    prepaid: z.boolean(),
    freeCancellationMinutes: z.number(),
    cancellationFee: moneyOut.nullable(),
    nonRefundable: z.boolean(),
    relatedServiceIds: z.array(idOut),
    linkedServiceIds: z.array(idOut),
    bookableOnline: z.boolean(),
    communityIds: z.array(idOut),
    hours: hoursOut,
    availabilityType,
    slotIntervalMinutes: z.number(),
    bufferBeforeMinutes: z.number(),
    bufferAfterMinutes: z.number(),
    minNoticeMinutes: optionalNumber,
    maxAdvanceDays: optionalNumber,
    dailyLimitCount: optionalNumber,
    dailyLimitMinutes: optionalNumber,
    maxUpcomingPerCustomer: optionalNumber,
    maxLifetimePerCustomer: optionalNumber,
    cancelNoticeMinutes: z.number(),
    moveNoticeMinutes: z.number(),
    maxSeriesLength: optionalNumber,
    waitlistEnabled: z.boolean(),
    waitlistOfferMinutes: z.number(),
    fields: customFieldsOut,
    locationOverrides: z.array(
      z.object({ locationId: idOut, durationMinutes: optionalNumber, price: moneyOut.nullable() }),
    ),
    resourceHours: z.array(z.object({ resourceId: idOut, hours: hoursOut })),
    archivedAt: instantOut.nullable(),
  })
  .meta({ id: "Service" });
export type Service = z.infer<typeof serviceOutput>;

export const createCategoryInput = z.strictObject({
  name,
  position: wholeNumber(0, LIMITS.count).optional().describe("Its place on the portal; last when left out."),
  externalId,
});
export type CreateCategoryInput = z.output<typeof createCategoryInput>;

export const updateCategoryInput = createCategoryInput.partial().extend({ id });
export type UpdateCategoryInput = z.output<typeof updateCategoryInput>;

export const listCategoriesInput = listInput("position", "name", "createdAt", "updatedAt").extend({ search });
export type ListCategoriesInput = z.output<typeof listCategoriesInput>;

export const categoryOutput = importableOut
  .extend({ name: z.string(), position: z.number() })
  .meta({ id: "ServiceCategory" });
export type ServiceCategory = z.infer<typeof categoryOutput>;
