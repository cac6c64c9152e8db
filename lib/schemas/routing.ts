import * as z from "zod";
import { LIMITS } from "../limits";
import { MEETING_TYPES, POOLS } from "../routing";
import { MINUTE } from "../time/days";
import { toMillis } from "../time/zones";
import { blankable, byId, flag, id, ids, instant, line, phone, wholeNumber } from "./fields";
import { idOut } from "./outputs";

export const meetingType = z.enum(MEETING_TYPES);
export const pool = z.enum(POOLS);

const isDistinct = (values: unknown[]) => new Set(values).size === values.length;
const ONCE = "Must not name the same one twice.";

export const meetingTypes = z.array(meetingType).max(MEETING_TYPES.length).refine(isDistinct, ONCE);
export const pools = z.array(pool).min(1).max(POOLS.length).refine(isDistinct, ONCE);

/** Skills, or a room's features. */
export const keywords = z
  .array(
    line(LIMITS.keywords.length)
      .min(1)
      .regex(/^[^,]*$/, "Must not contain a comma."),
  )
  .max(LIMITS.keywords.count);

export const labelIds = ids(LIMITS.labels.onRecord).optional();
export const labelFilter = ids().optional().describe("Those with any of these labels.");

export const webAddress = line(LIMITS.urlLength).refine(
  (url) => !url || (/^https?:\/\/\S+$/i.test(url) && URL.canParse(url)),
  "Must begin with https://.",
);

/** What a search or a booking can ask of routing. A booking keeps it, so that a move asks the same. */
export const routingRequest = z.strictObject({
  customerTypeId: id.optional().describe("The customer's own, or else the default, when left out."),
  customerLocationId: id.optional().describe("The customer's own branch; `locationId` when left out."),
  pools: pools
    .optional()
    .describe("Combined. When left out: those named in `resourceIds`, or else `LOCAL` and `SERVICE_GROUP`."),
  furtherResourceIds: ids(LIMITS.furtherStaff)
    .optional()
    .describe("Staff who take part too. All must be free; none needs to be qualified."),
  requireRoom: z.boolean().optional().describe("Needs a room, whatever the location and the meeting type."),
  roomSize: wholeNumber(1, LIMITS.seats).optional().describe("At least this, if it is more than those who take part."),
  roomFeatures: keywords.optional(),
});
/** Takes them out of a larger input. Made once, since zod compiles each schema on its first use. */
export const routingPart = routingRequest.strip();
export type RoutingRequest = z.output<typeof routingRequest>;

export const meetingDetails = {
  meetingPhone: blankable(phone).describe("For `TELEPHONE`; the customer's number when left out."),
  meetingAddress: blankable(line()).describe("For `OFFSITE`."),
};

export const routingOutput = z
  .object({
    pool,
    serviceGroupId: idOut.nullable(),
    competenceGroupId: idOut.nullable().describe("Null for someone whom the service names."),
    teamEmail: z.string().nullable(),
    reason: z.string(),
  })
  .meta({ id: "Routing" });
export type RoutingRecord = z.infer<typeof routingOutput>;

export const freeRoomsInput = byId
  .extend({
    startsAt: instant,
    endsAt: instant,
    size: wholeNumber(1, LIMITS.seats).optional(),
    features: keywords.optional(),
  })
  .superRefine(({ startsAt, endsAt }, context) => {
    const minutes = (toMillis(endsAt) - toMillis(startsAt)) / MINUTE;
    if (minutes <= 0) flag(context, "endsAt", "Must be after the start.");
    if (minutes > LIMITS.durationMinutes)
      flag(context, "endsAt", `Must be within ${LIMITS.durationMinutes} minutes of the start.`);
  });
export type FreeRoomsInput = z.output<typeof freeRoomsInput>;

export const freeRoomOutput = z.object({
  id: idOut,
  name: z.string(),
  size: z.number().nullable(),
  features: z.array(z.string()),
});
export type FreeRoom = z.infer<typeof freeRoomOutput>;
