import * as z from "zod";
import { MUTABLE } from "@/lib/messages";
import { LIMITS } from "../limits";
import { MEETING_TYPES, POOLS } from "../routing";
import { MINUTES_PER_DAY } from "../time/days";
import { customFields, customFieldsOut } from "./custom-fields";
import { blankable, country, currency, email, line, name, phone, slug, text, timeZone, wholeNumber } from "./fields";
import { hours, hoursOut } from "./hours";
import { channelPreference } from "./messages";
import { minutes } from "./minutes";
import { instantOut, recordOut } from "./outputs";
import { paymentMethod } from "./quotes";
import { meetingType, pool, pools, webAddress } from "./routing";
import { newPassword as password } from "./sign-in";

const linkToken = line().min(1);

export const minNoticeMinutes = minutes(0, LIMITS.noticeMinutes).nullish();
export const maxAdvanceDays = wholeNumber(0, LIMITS.advanceDays).nullish();
export const maxMinutesPerDay = minutes(1, MINUTES_PER_DAY).nullish();

export const updateOrganizationInput = z.strictObject({
  name: name.optional(),
  description: blankable(text()).describe("For the business page."),
  phone: blankable(phone).describe("Shown on the business page as it is written."),
  customerFields: customFields.optional().describe("Asked of each customer, and kept on their record."),
  country: country.nullish().describe("Phone numbers without a country code are read as this country's."),
  currency: currency.optional().describe("What the dashboard offers for new prices."),
  hours: hours.optional().describe("For locations without hours of their own."),
  minNoticeMinutes,
  maxAdvanceDays,
  maxMinutesPerDay,
  meetingTypes: z
    .array(z.strictObject({ type: meetingType, label: blankable(line(LIMITS.nameLength)) }))
    .max(MEETING_TYPES.length)
    .refine((all) => new Set(all.map(({ type }) => type)).size === all.length, "Must not name the same one twice.")
    .optional()
    .describe("Their order, and your own words for them."),
  staffWord: blankable(line(LIMITS.nameLength)).describe("Your word for a member of staff, such as Advisor."),
  videoUrlTemplate: blankable(webAddress).describe(
    "For online meetings. Each gets a random text in place of `{code}`.",
  ),
  poolOrder: pools.length(POOLS.length).optional().describe("The order in which assignment prefers them."),
  timeZone: timeZone.nullish().describe("For campaigns. Without it, that of the first location."),
  sendsEmail: z.boolean().optional().describe("Off stops notifications and campaigns, but not codes or webhooks."),
  sendsSms: z.boolean().optional(),
  defaultChannelPreference: channelPreference
    .exclude(["NONE"])
    .nullish()
    .describe("For customers who have no preference. Without it: email, or SMS where there is no address."),
  orderFields: customFields.optional().describe("Asked once at checkout, and printed on receipts and invoices."),
  paymentMethods: z
    .array(paymentMethod.exclude(["DEPOSIT"]))
    .min(1)
    .max(3)
    .optional()
    .describe("What customers choose among where no deposit is asked for."),
  paymentMinutes: minutes(LIMITS.paymentMinutes.min, LIMITS.paymentMinutes.max)
    .optional()
    .describe("How long an unpaid booking keeps its time."),
  invoiceDays: wholeNumber(0, LIMITS.invoiceDays).optional(),
  sellerDetails: blankable(text()).describe("Printed on receipts and invoices: address, tax number, bank account."),
  mutedNotifications: z
    .array(z.enum(MUTABLE))
    .max(MUTABLE.length)
    .optional()
    .describe("Events and recipients that get no message."),
});
export type UpdateOrganizationInput = z.output<typeof updateOrganizationInput>;

export const organizationOutput = recordOut
  .extend({
    name: z.string(),
    slug: z.string(),
    description: z.string().nullable(),
    phone: z.string().nullable(),
    customerFields: customFieldsOut,
    country: z.string().nullable(),
    currency: z.string(),
    hours: hoursOut,
    minNoticeMinutes: z.number().nullable(),
    maxAdvanceDays: z.number().nullable(),
    maxMinutesPerDay: z.number().nullable(),
    meetingTypes: z.array(z.object({ type: meetingType, label: z.string().nullable() })),
    staffWord: z.string().nullable(),
    videoUrlTemplate: z.string().nullable(),
    poolOrder: z.array(pool),
    timeZone: z.string().nullable(),
    sendsEmail: z.boolean(),
    sendsSms: z.boolean(),
    defaultChannelPreference: channelPreference.nullable(),
    orderFields: customFieldsOut,
    paymentMethods: z.array(paymentMethod.exclude(["DEPOSIT"])),
    paymentMinutes: z.number(),
    invoiceDays: z.number(),
    sellerDetails: z.string().nullable(),
    mutedNotifications: z.array(z.enum(MUTABLE)),
  })
  .meta({ id: "Organization" });
export type Organization = z.infer<typeof organizationOutput>;

export type SetupProgress = Record<"locations" | "resources" | "services" | "portals", number>;

export function isSetUp(progress: SetupProgress): boolean {
  return Object.values(progress).every((count) => count > 0);
}

const allowance = z.object({ used: z.number(), limit: z.number().nullable().describe("Null for no limit.") });

export const usageOutput = z
  .object({
    bookings: allowance.describe("Made in this calendar month, in UTC. Cancelled ones count; holds do not."),
    members: allowance,
    apiAccess: z.boolean(),
    resetsAt: instantOut.describe("When the count of bookings starts over."),
  })
  .meta({ id: "Usage" });
export type Usage = z.infer<typeof usageOutput>;

export const provisionInput = z.strictObject({ name, slug, ownerEmail: email.min(1) });
export type ProvisionInput = z.output<typeof provisionInput>;

export const firstRunInput = z.strictObject({
  token: linkToken,
  organizationName: name,
  slug,
  country,
  currency,
  name,
  email: email.min(1),
  password,
});
export type FirstRunInput = z.output<typeof firstRunInput>;

/** Someone who already has a login gives its password, and no name. */
export const acceptInvitationInput = z.strictObject({ token: linkToken, name: name.optional(), password });
export type AcceptInvitationInput = z.output<typeof acceptInvitationInput>;
