import * as z from "zod";
import { LIMITS } from "../limits";
import { blankable, email, externalId, id, ids, language, line, name, phone, text, wholeNumber } from "./fields";
import { hoursOut, resourceHours } from "./hours";
import { listCatalogInput } from "./locations";
import { channelPreference, givenChannelPreference } from "./messages";
import { maxMinutesPerDay } from "./organizations";
import { idOut, importableOut, instantOut } from "./outputs";
import { keywords, labelFilter, labelIds } from "./routing";

export const RESOURCE_KINDS = ["STAFF", "ROOM", "EQUIPMENT"] as const;
const kind = z.enum(RESOURCE_KINDS);

export const customerLimits = {
  maxUpcomingPerCustomer: wholeNumber(1, LIMITS.count).nullish(),
  maxLifetimePerCustomer: wholeNumber(1, LIMITS.count).nullish(),
};

export const createResourceInput = z.strictObject({
  name,
  kind,
  locationIds: ids().min(1),
  hours: resourceHours.optional().describe("Null works whenever the location and the service are open."),
  email: blankable(email),
  onlyAllocated: z.boolean().optional().describe("Works only inside its own allocations."),
  canBeBooked: z.boolean().optional().describe("Off takes it out of every search. Its bookings stay."),
  onlyExplicit: z.boolean().optional().describe("Booked by name only, never from a pool."),
  skills: keywords.optional(),
  phone: blankable(phone).describe("For SMS about their bookings."),
  language: language.nullish().describe("Of the messages to them."),
  channelPreference: givenChannelPreference,
  size: wholeNumber(1, LIMITS.seats).nullish().describe("How many people a room holds."),
  features: keywords.optional().describe("Of a room."),
  labelIds,
  maxMinutesPerDay,
  ...customerLimits,
  waitlistEnabled: z.boolean().optional().describe("Lets customers wait for it, whatever the service says."),
  title: blankable(line(LIMITS.nameLength)),
  bio: blankable(text()),
  photoId: id.nullish().describe("An upload with the purpose `PICTURE`."),
  externalId,
});
export type CreateResourceInput = z.output<typeof createResourceInput>;

/** All that a member with the Resource role may change of their own record. */
export const OWN_RESOURCE_FIELDS: (keyof CreateResourceInput)[] = [
  "name",
  "title",
  "bio",
  "photoId",
  "email",
  "phone",
  "language",
  "channelPreference",
  "hours",
];

export const updateResourceInput = createResourceInput.partial().extend({ id });
export type UpdateResourceInput = z.output<typeof updateResourceInput>;

export const listResourcesInput = listCatalogInput.extend({
  kind: z.array(kind).max(RESOURCE_KINDS.length).optional(),
  locationId: ids().optional(),
  serviceId: ids().optional(),
  labelId: labelFilter,
});
export type ListResourcesInput = z.output<typeof listResourcesInput>;

export const resourceOutput = importableOut
  .extend({
    name: z.string(),
    kind,
    locationIds: z.array(idOut),
    hours: hoursOut,
    email: z.string().nullable(),
    onlyAllocated: z.boolean(),
    canBeBooked: z.boolean(),
    onlyExplicit: z.boolean(),
    phone: z.string().nullable(),
    language: language.nullable(),
    channelPreference: channelPreference.nullable(),
    skills: z.array(z.string()),
    size: z.number().nullable(),
    features: z.array(z.string()),
    labelIds: z.array(idOut),
    maxMinutesPerDay: z.number().nullable(),
    maxUpcomingPerCustomer: z.number().nullable(),
    maxLifetimePerCustomer: z.number().nullable(),
    waitlistEnabled: z.boolean(),
    title: z.string().nullable(),
    bio: z.string().nullable(),
    photoId: idOut.nullable(),
    archivedAt: instantOut.nullable(),
  })
  .meta({ id: "Resource" });
export type Resource = z.infer<typeof resourceOutput>;
