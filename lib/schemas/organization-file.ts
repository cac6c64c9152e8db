import * as z from "zod";
import { BOOKING_STATUSES } from "../booking-status";
import { FIELD_TYPES, isReservedKey } from "../custom-fields";
import { LIMITS } from "../limits";
import { MINUTE } from "../time/days";
import { FILE_LIST_NAMES, type FileList } from "../transfers";
import { createAllocationInput } from "./allocations";
import { givenAnswers } from "./answers";
import { bookedBy } from "./availability";
import { createBlockInput, createRecurringBlockInput } from "./blocks";
import { particulars } from "./bookings";
import { createCommunityInput } from "./communities";
import { createCustomerTypeInput } from "./customer-types";
import { addIdentifierInput, createCustomerInput, customerInput } from "./customers";
import { blankable, id, ids, instant, language, line, money, name, text, timeZone, wholeNumber } from "./fields";
import { createCompetenceGroupInput, createServiceGroupInput } from "./groups";
import { createLabelInput } from "./labels";
import { createLocationInput } from "./locations";
import { updateOrganizationInput } from "./organizations";
import { createAddOnInput, createTaxRateInput } from "./pricing";
import { createResourceInput } from "./resources";
import { meetingType, routingRequest } from "./routing";
import { createCategoryInput, createServiceInput, durationMinutes } from "./services";
import { createClosingDayInput, createDateOverrideInput } from "./special-dates";

// Each record is what its route takes to create one. These schemas see it once its references are our own ids.

export const FILE_FORMAT = { format: "tidsrum-organization", version: 1 } as const;

const archived = z.boolean().optional();
const createdAt = instant.optional().describe("When it was made in the other system.");
const minutes = (most: number) => wholeNumber(0, most).optional().describe("The services' own when left out.");

const keptAnswer = z.strictObject({
  key: z
    .string()
    .max(LIMITS.fieldKeyLength)
    .regex(/^[a-zA-Z]\w*$/)
    .refine((key) => !isReservedKey(key)),
  label: line().min(1),
  type: z.enum(FIELD_TYPES).exclude(["FILE", "IMAGE"]),
  value: z.union([text(), z.number(), z.boolean(), z.array(line()).max(LIMITS.fieldOptions)]),
  staffOnly: z.boolean().optional(),
});

const answers = z
  .union([z.array(keptAnswer).max(LIMITS.fields * LIMITS.servicesInVisit), givenAnswers], {
    error: "Must be values by field key, or a list of answers that each have a key, label, type and value.",
  })
  .optional()
  .describe("By the keys of today's fields, which check them; or as a list, which is kept as it is.");
export type FileAnswers = z.output<typeof answers>;

const customer = createCustomerInput.extend({
  answers,
  communityIds: ids(LIMITS.communities).optional(),
  identifiers: z
    .array(addIdentifierInput.omit({ id: true }))
    .max(LIMITS.identifiersPerCustomer)
    .optional(),
  marketingConsentAt: instant.nullish(),
  emailUnproven: z.boolean().optional().describe("The address may be someone else's, so nobody is found by it."),
  erased: z.boolean().optional().describe("Only holds the bookings of someone who has been erased."),
  createdAt,
});
export type FileCustomer = z.output<typeof customer>;

const wholeMinute = instant.refine((value) => Date.parse(value) % MINUTE === 0, "Must be a whole minute.");

export const importedStatus = z.enum(BOOKING_STATUSES).exclude(["HELD", "EXPIRED", "PENDING_PAYMENT"]);

const booking = z
  .strictObject({
    ...particulars,
    answers,
    locationId: id,
    serviceIds: z.array(id).min(1).max(LIMITS.servicesInVisit),
    resourceIds: ids(LIMITS.importedResources)
      .min(1)
      .optional()
      .describe("All who take part, and any room. Whoever is free when left out."),
    customerId: id.optional(),
    title: name.optional().describe("Of an internal meeting, in place of `customerId`."),
    meetingType: meetingType.optional().describe("The first of the first service's when left out."),
    ...routingRequest.shape,
    startsAt: wholeMinute,
    endsAt: wholeMinute.optional().describe("After the services' durations when left out."),
    status: importedStatus.optional().describe("`CONFIRMED` when left out."),
    seats: wholeNumber(1, LIMITS.seats).optional(),
    sold: z
      .array(
        z.strictObject({ name: name.optional(), durationMinutes: durationMinutes.optional(), price: money.nullish() }),
      )
      .max(LIMITS.servicesInVisit)
      .optional()
      .describe("For each of `serviceIds`, what differs from the service today. A price is for one seat."),
    contact: customerInput
      .pick({ firstName: true, lastName: true, phone: true })
      .optional()
      .describe("The name that it was made under; the customer's when left out."),
    reference: line(64).optional().describe("Kept if it has the form of ours, and is free."),
    series: line(LIMITS.externalIdLength).min(1).nullish().describe("Any text. Bookings that share it are one series."),
    capacity: wholeNumber(1, LIMITS.count)
      .optional()
      .describe("Of its class; by the service and its allocations when left out."),
    overbooked: z.boolean().optional().describe("It is imported even if it clashes."),
    bufferBeforeMinutes: minutes(LIMITS.bufferMinutes),
    bufferAfterMinutes: minutes(LIMITS.bufferMinutes),
    cancelNoticeMinutes: minutes(LIMITS.noticeMinutes),
    moveNoticeMinutes: minutes(LIMITS.noticeMinutes),
    language: language.nullish(),
    customerTimeZone: timeZone.nullish(),
    bookedBy: bookedBy.optional(),
    cancellationReason: blankable(text()),
    createdAt,
  })
  .refine(({ customerId, title }) => !customerId !== !title, {
    path: ["customerId"],
    error: "Give either customerId or title.",
  });
export type FileBooking = z.output<typeof booking>;

export const FILE_RECORDS = {
  categories: createCategoryInput,
  customerTypes: createCustomerTypeInput,
  labels: createLabelInput,
  competenceGroups: createCompetenceGroupInput,
  serviceGroups: createServiceGroupInput,
  communities: createCommunityInput,
  locations: createLocationInput.extend({ archived }),
  resources: createResourceInput.omit({ photoId: true }).extend({ archived }),
  taxRates: createTaxRateInput,
  services: createServiceInput.omit({ relatedServiceIds: true, linkedServiceIds: true }).extend({ archived }),
  addOns: createAddOnInput,
  closingDays: createClosingDayInput,
  dateOverrides: createDateOverrideInput,
  blocks: createBlockInput,
  recurringBlocks: createRecurringBlockInput,
  allocations: createAllocationInput,
  customers: customer,
  bookings: booking,
} satisfies Record<FileList, z.ZodObject>;

function envelope<Item extends z.ZodType>(settings: z.ZodType, itemOf: (list: FileList) => Item) {
  const lists = Object.fromEntries(FILE_LIST_NAMES.map((list) => [list, z.array(itemOf(list)).optional()]));
  return z.strictObject({
    $schema: z.string().optional(),
    format: z.literal(FILE_FORMAT.format).optional(),
    version: z.literal(FILE_FORMAT.version, "Must be 1. A later Tidsrum may have written this file.").optional(),
    organization: settings.optional(),
    ...(lists as Record<FileList, z.ZodOptional<z.ZodArray<Item>>>),
  });
}

/** Its records are checked one by one, so that a bad one leaves the others standing. */
export const organizationFile = envelope(z.unknown(), () => z.unknown());
export type OrganizationFile = z.output<typeof organizationFile>;

/** For those who write such files. In them, every id is an external one. */
export function organizationFileSchema(): object {
  const foreignId = { $ref: "#/$defs/externalId" };
  const schema = z.toJSONSchema(
    envelope(updateOrganizationInput, (list) => FILE_RECORDS[list]),
    {
      io: "input",
      override({ jsonSchema }) {
        if (jsonSchema.format === "uuid") {
          Object.assign(jsonSchema, { type: undefined, format: undefined, pattern: undefined }, foreignId);
        }
        if (jsonSchema.format) delete jsonSchema.pattern;
        if (!jsonSchema.properties?.externalId) return;
        jsonSchema.properties.externalId = foreignId;
        jsonSchema.required = [...new Set(["externalId", ...(jsonSchema.required ?? [])])];
      },
    },
  );
  const externalId = { type: ["string", "integer"], minLength: 1, maxLength: LIMITS.externalIdLength };
  return { title: "A Tidsrum organization", ...schema, $defs: { ...schema.$defs, externalId } };
}
