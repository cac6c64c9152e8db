import * as z from "zod";
import { blankable, externalId, id, line, name, phone, slug, timeZone } from "./fields";
import { hours, hoursOut } from "./hours";
import { listInput, search } from "./lists";
import { importableOut, instantOut } from "./outputs";

const roomPolicy = z.enum(["NONE", "IF_FREE", "REQUIRED"]);

export const createLocationInput = z.strictObject({
  name,
  timeZone,
  hours: hours.optional().describe("Null takes the organization's hours."),
  slug: slug.optional().describe("Made from the name when left out."),
  address: blankable(line()),
  phone: blankable(phone).describe("Shown on the business page as it is written."),
  roomPolicy: roomPolicy
    .optional()
    .describe("Whether a meeting in person gets one of its rooms, where the service has none of its own."),
  externalId,
});
export type CreateLocationInput = z.output<typeof createLocationInput>;

export const updateLocationInput = createLocationInput.partial().extend({
  id,
  notify: z.boolean().optional().describe("False tells nobody who is booked here of a new address."),
  blocksKeepClockTimes: z
    .boolean()
    .optional()
    .describe("With a new `timeZone`: moves coming one-off blocks, as recurring ones always are."),
});
export type UpdateLocationInput = z.output<typeof updateLocationInput>;

export const listCatalogInput = listInput("name", "createdAt", "updatedAt").extend({
  search,
  archived: z.boolean().default(false).describe("List the archived ones instead."),
});
export type ListCatalogInput = z.output<typeof listCatalogInput>;

export const locationOutput = importableOut
  .extend({
    name: z.string(),
    slug: z.string(),
    timeZone: z.string(),
    address: z.string().nullable(),
    phone: z.string().nullable(),
    hours: hoursOut,
    roomPolicy,
    archivedAt: instantOut.nullable(),
  })
  .meta({ id: "Location" });
export type Location = z.infer<typeof locationOutput>;
