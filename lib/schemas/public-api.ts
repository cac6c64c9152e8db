// What a merchant's own front end gets. A field that the portal has switched off is absent.
import * as z from "zod";
import { checkDateRange, dateRange } from "./availability";
import { bookingOutput } from "./bookings";
import { customFieldsOut } from "./custom-fields";
import { id, timeZone } from "./fields";
import { hoursOut } from "./hours";
import { dateOut, idOut, instantOut, moneyOut } from "./outputs";
import { byLinkToken, byPortal, portalMonthInput } from "./portal-booking";
import { billingOutput } from "./quotes";
import { RESOURCE_KINDS } from "./resources";
import { meetingType } from "./routing";
import { durationChoiceOut } from "./services";

const text = z.string().nullable();

export const publicPortalOutput = z
  .object({
    id: idOut,
    name: z.string(),
    organizationName: z.string(),
    url: z.string(),
    welcomeText: text,
    branding: z.object({ logoId: idOut.nullable().describe("At `/pictures/{id}`."), color: text }),
    locations: z.array(z.object({ id: idOut, name: z.string(), address: text, timeZone: z.string() })),
    customerTypes: z
      .array(
        z.object({
          id: idOut,
          name: z.string(),
          serviceIds: z.array(idOut).describe("Empty for all."),
          maxDurationMinutes: z.number().nullable(),
        }),
      )
      .describe("Those that a guest can book as."),
    meetingLabels: z.array(z.object({ type: meetingType, label: text })),
    staffWord: text,
    questions: z.object({
      fields: customFieldsOut,
      customerFields: customFieldsOut,
      terms: z.array(z.object({ id: idOut, title: z.string(), url: text })).describe("Their ids go in `acceptedIds`."),
      requiresEmail: z.boolean(),
      verifiesGuests: z.boolean(),
      allowsAttendees: z.boolean(),
      needsApproval: z.boolean(),
    }),
  })
  .meta({ id: "PublicPortal" });

export const publicStaffOutput = z.object({
  id: idOut,
  name: z.string(),
  kind: z.enum(RESOURCE_KINDS),
  title: text,
  photoId: idOut.nullable(),
});

export const publicBusinessOutput = z.object({
  organizationName: z.string(),
  description: text,
  phone: text,
  locations: z.array(z.object({ id: idOut, name: z.string(), address: text, phone: text, hours: hoursOut })),
  staff: z.array(publicStaffOutput.extend({ bio: text })),
});

export const atLocationInput = byPortal.extend({ locationId: id });

export const publicCategoriesOutput = z.array(
  z.object({
    category: text,
    services: z.array(
      z.object({
        id: idOut,
        name: z.string(),
        description: text,
        durationMinutes: z.number().optional(),
        durationChoice: durationChoiceOut.nullable(),
        price: moneyOut.nullish(),
        pricePer: z.enum(["SEAT", "BOOKING"]).optional(),
        priceUnitMinutes: z.number().nullish(),
        maxSeats: z.number(),
        meetingTypes: z.array(meetingType),
        maxSeriesLength: z.number().nullable(),
        fields: customFieldsOut,
        resourceIds: z.array(idOut).describe("Those who can be asked for."),
      }),
    ),
  }),
);
export type PublicCategories = z.infer<typeof publicCategoriesOutput>;

const days = {
  ...dateRange,
  timeZone: timeZone.optional().describe("In which the dates are read; the location's when left out."),
};

export const publicTimesInput = portalMonthInput.omit({ month: true }).extend(days).superRefine(checkDateRange);
export type PublicTimesInput = z.output<typeof publicTimesInput>;

export const moveTimesInput = byLinkToken.extend(days).superRefine(checkDateRange);

export const publicSlotsOutput = z.array(
  z.object({ startsAt: instantOut, endsAt: instantOut.optional(), seatsLeft: z.number() }),
);
export type PublicSlots = z.infer<typeof publicSlotsOutput>;

export const publicDatesOutput = z.array(z.object({ date: dateOut, slotCount: z.number() }));

export const publicBookingOutput = bookingOutput
  .pick({
    reference: true,
    revision: true,
    status: true,
    startsAt: true,
    timeZone: true,
    seats: true,
    answers: true,
    attendees: true,
    publicNotes: true,
    meetingType: true,
    videoUrl: true,
    meetingPhone: true,
    meetingAddress: true,
  })
  .extend({
    token: z.string().describe("Whoever has it can move and cancel the booking."),
    endsAt: instantOut.optional(),
    price: moneyOut.nullish(),
    name: z.string(),
    location: z.object({ name: z.string(), address: text }),
    serviceNames: z.array(z.string()),
    resourceNames: z.array(z.string()),
    billing: billingOutput.nullish(),
    orderToken: text,
    paymentUrl: text,
    canMove: z.boolean(),
    canCancel: z.boolean(),
  })
  .meta({ id: "PublicBooking" });
