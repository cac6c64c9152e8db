import * as z from "zod";
import { LIMITS } from "../limits";
import { REASONS } from "../reasons";
import { checkDateRange, dateRange, visitInput } from "./availability";
import { date, endTime, flag, id, ids, instant, startTime, timeZone } from "./fields";
import { weekday } from "./hours";
import { idOut, instantOut } from "./outputs";
import { meetingType } from "./routing";

export const unavailabilityInput = z
  .strictObject({
    locationIds: ids().min(1).optional(),
    resourceIds: ids().min(1).optional(),
    serviceId: id.optional(),
    ...dateRange,
    timeZone: timeZone.optional().describe("The zone in which the dates are read; the first location's when left out."),
  })
  .superRefine((input, context) => {
    checkDateRange(input, context);
    if (!input.locationIds && !input.resourceIds && !input.serviceId) {
      flag(context, "resourceIds", "Give at least one of locationIds, resourceIds and serviceId.");
    }
  });
export type UnavailabilityInput = z.output<typeof unavailabilityInput>;

const ownerType = z.enum(["ORGANIZATION", "LOCATION", "SERVICE", "RESOURCE"]);
export type OwnerType = z.infer<typeof ownerType>;

export const unavailabilityRow = z
  .object({
    startsAt: instantOut,
    endsAt: instantOut,
    source: z.enum(["HOURS", "RECURRING", "BLOCK", "HOLIDAY", "BOOKING", "EXTERNAL"]),
    ownerType,
    ownerId: idOut,
    sourceId: idOut.nullable().describe("The block, recurring block, closing day, booking or calendar connection."),
    transparency: z
      .string()
      .optional()
      .describe("Of an `EXTERNAL` row, in its provider's word: `opaque`, `busy`, `tentative`, `oof`."),
    eventType: z.string().optional().describe("Likewise: `default`, `outOfOffice`, `occurrence` and so on."),
    label: z.string(),
    locationId: idOut.nullable().describe("Set where the row holds at this location only."),
  })
  .meta({ id: "Unavailability" });
export type Unavailability = z.infer<typeof unavailabilityRow>;

export const explainInput = visitInput.extend({
  startsAt: instant,
  customerId: id.optional().describe("Applies this customer's limits."),
});
export type ExplainInput = z.output<typeof explainInput>;

const reason = z.enum(REASONS).nullable();

const cause = z
  .object({
    text: z.string(),
    ownerType,
    ownerId: idOut,
    source: unavailabilityRow.shape.source.nullable().describe("Null for a setting, such as notice or a limit."),
    sourceId: idOut.nullable(),
    setting: z.enum(["PORTALS", "CUSTOMER_TYPES"]).optional().describe("Where it is changed, if not on its owner."),
  })
  .meta({ id: "Cause" });
export type Cause = z.infer<typeof cause>;

export const explanationOutput = z.object({
  available: z
    .boolean()
    .describe("Whether a customer is offered it. False also where `reason` is null but the service is hidden."),
  reason,
  summary: z.string().nullable().describe("Why it is not available, in a sentence."),
  isOffTimetable: z.boolean().describe("It is `CLOSED` only because no allocation holds it."),
  hasPortal: z.boolean().describe("Without any portal, what is available can be booked only through the API."),
  startsAt: instantOut,
  endsAt: instantOut,
  seatsLeft: z.number(),
  causes: z.array(cause).describe("What is in the way whoever is chosen."),
  meetingType,
  customerTypeId: idOut.nullable(),
  resources: z
    .array(
      z.object({
        id: idOut,
        name: z.string(),
        reason,
        causes: z.array(cause),
        route: z.string().nullable().describe("How someone comes to be a candidate."),
      }),
    )
    .describe("In the order that assignment prefers them."),
  passedOver: z
    .array(z.object({ type: z.enum(["RESOURCE", "SERVICE_GROUP"]), id: idOut, name: z.string(), text: z.string() }))
    .describe("Those whom routing leaves out."),
});
export type Explanation = z.infer<typeof explanationOutput>;

export const outsideHoursInput = z.strictObject({
  kind: z.enum(["HOURS", "ALLOCATION"]),
  locationId: id.nullish(),
  serviceId: id.nullish(),
  resourceId: id.nullish(),
  /** Without one, each window has its weekday. */
  date: date.nullish(),
  windows: z
    .array(z.object({ start: startTime, end: endTime, day: weekday.optional(), locationId: id.nullish() }))
    .max(LIMITS.weeklyWindows),
});
export type OutsideHoursInput = z.output<typeof outsideHoursInput>;

export const conflictsInput = z.strictObject({
  locationId: id.optional(),
  serviceId: id.optional(),
  resourceId: id.optional(),
});
export type ConflictsInput = z.output<typeof conflictsInput>;

export const conflictsOutput = z.object({
  total: z.number(),
  bookings: z.array(
    z.object({
      id: idOut,
      reference: z.string(),
      startsAt: instantOut,
      endsAt: instantOut,
      timeZone: z.string(),
      customerName: z.string(),
      serviceName: z.string(),
      reason: z.enum(["CLOSED", "BLOCKED"]),
    }),
  ),
});
export type Conflicts = z.infer<typeof conflictsOutput>;
