import * as z from "zod";
import { LIMITS } from "../limits";
import { flag, id, ids, line } from "./fields";
import { listInput } from "./lists";
import { idOut, instantOut, recordOut } from "./outputs";

export const CALENDAR_PROVIDERS = ["MICROSOFT", "GOOGLE", "CALDAV", "ICS"] as const;
export type CalendarProvider = (typeof CALENDAR_PROVIDERS)[number];
export const PROVIDER_NAMES: Record<CalendarProvider, string> = {
  MICROSOFT: "Microsoft 365",
  GOOGLE: "Google",
  CALDAV: "CalDAV",
  ICS: "Calendar feed",
};

const provider = z.enum(CALENDAR_PROVIDERS);
const calendarKey = line(LIMITS.urlLength).min(1);

const access = z.strictObject({
  url: line(LIMITS.urlLength)
    .refine(
      (url) => /^(?:https?|webcal):\/\/\S+$/i.test(url) && URL.canParse(url),
      "Must begin with https:// or webcal://.",
    )
    .optional()
    .describe("Of the feed, or of the CalDAV server. It is never shown again."),
  username: line().optional(),
  password: line().optional(),
});
export type GivenAccess = z.output<typeof access>;

export const createConnectionInput = access.extend({ resourceId: id, provider }).superRefine((input, context) => {
  const needed: string[] = { ICS: ["url"], CALDAV: ["url", "username", "password"], GOOGLE: [], MICROSOFT: [] }[
    input.provider
  ];
  for (const name of ["url", "username", "password"] as const) {
    if (needed.includes(name) && !input[name]) flag(context, name, "Required.");
    if (needed.length === 0 && input[name]) flag(context, name, "Is only for a feed or CalDAV.");
  }
});
export type CreateConnectionInput = z.output<typeof createConnectionInput>;

export const calendarChoice = z.strictObject({
  readCalendars: z
    .array(calendarKey)
    .max(LIMITS.calendars.read)
    .optional()
    .describe("The keys of those whose events block."),
  writeCalendar: calendarKey.nullish().describe("The key of the one that gets the bookings. Needs `bookings:read`."),
});

export const updateConnectionInput = calendarChoice.extend({ id, ...access.shape });
export type UpdateConnectionInput = z.output<typeof updateConnectionInput>;

export const listConnectionsInput = listInput("createdAt", "updatedAt").extend({ resourceId: ids().optional() });
export type ListConnectionsInput = z.output<typeof listConnectionsInput>;

const remoteCalendar = z.object({ key: z.string(), name: z.string(), canWrite: z.boolean() });
export type RemoteCalendar = z.infer<typeof remoteCalendar>;

export const connectionOutput = recordOut
  .extend({
    resourceId: idOut,
    provider,
    name: z.string(),
    status: z
      .enum(["OK", "FAILING", "DISCONNECTED"])
      .describe("A `DISCONNECTED` one waits for someone to connect it, or to do so again."),
    connectUrl: z.string().describe("The page on which a member does that."),
    error: z.string().nullable(),
    correction: z.string().nullable().describe("Which events were last put back, after someone moved or deleted them."),
    correctedAt: instantOut.nullable(),
    syncedAt: instantOut.nullable(),
    calendars: z.array(remoteCalendar),
    readCalendars: z.array(z.string()),
    writeCalendar: z.string().nullable(),
  })
  .meta({ id: "CalendarConnection" });
export type CalendarConnection = z.infer<typeof connectionOutput>;

export const consentInput = z.strictObject({ state: line(LIMITS.urlLength), code: line(LIMITS.urlLength * 2) });

export const feedOutput = z.object({
  url: z.string().nullable().describe("Whoever has it sees the resource's bookings."),
});
export type Feed = z.infer<typeof feedOutput>;
