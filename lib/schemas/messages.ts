import * as z from "zod";
import { CHANNEL_PREFERENCES, CHANNELS, MESSAGE_KINDS, RECIPIENT_TYPES } from "@/lib/messages";
import { email, id, ids, line } from "./fields";
import { listInput, search } from "./lists";
import { idOut, instantOut, recordOut } from "./outputs";

export const MESSAGE_STATUSES = ["PENDING", "SENT", "NOT_SENT", "FAILED", "DROPPED"] as const;

const status = z
  .enum(MESSAGE_STATUSES)
  .describe("`NOT_SENT` means that no mail server is set, and `DROPPED` that it was out of date or no longer wanted.");
export const channel = z.enum(CHANNELS);
export const recipientType = z.enum(RECIPIENT_TYPES);

export const channelPreference = z.enum(CHANNEL_PREFERENCES);
export const givenChannelPreference = channelPreference
  .nullish()
  .describe(
    "Without one, a customer has the organization's default: at first email, or SMS where there is no address.",
  );

export const listMessagesInput = listInput("createdAt", "updatedAt").extend({
  search,
  status: z.array(status).max(MESSAGE_STATUSES.length).optional(),
  channel: z.array(channel).max(CHANNELS.length).optional(),
  kind: z.array(z.enum(MESSAGE_KINDS)).max(MESSAGE_KINDS.length).optional(),
  bookingId: ids().optional(),
  customerId: ids().optional(),
  campaignId: ids().optional(),
});
export type ListMessagesInput = z.output<typeof listMessagesInput>;

/** A message as it is, or would be, sent. */
export const letterOutput = z.object({
  channel,
  recipient: z.string(),
  subject: z.string().describe("Empty for an SMS."),
  text: z.string(),
  html: z.string().describe("Empty for an SMS."),
});
export type Letter = z.infer<typeof letterOutput>;

export const messageOutput = recordOut
  .extend({
    kind: z.enum(MESSAGE_KINDS),
    recipientType,
    bookingId: idOut.nullable(),
    customerId: idOut.nullable(),
    campaignId: idOut.nullable(),
    ...letterOutput.shape,
    invitation: z.string().describe("The iCalendar part; empty where there is none."),
    status,
    attempts: z.number(),
    error: z.string().nullable(),
    retryAt: instantOut.nullable(),
    sentAt: instantOut.nullable(),
  })
  .meta({ id: "Message" });
export type Message = z.infer<typeof messageOutput>;

export const recipientsInput = z.strictObject({
  action: z.enum(["book", "offer", "move", "change", "cancel", "resend"]),
  bookingId: id.optional(),
  appointmentId: id.optional().describe("For everyone in a class, in place of `bookingId`."),
  customerId: id.optional().describe("For `book` and `offer`; or give the `email` and `phone` of someone new."),
  email: email.optional(),
  phone: line().optional(),
});
export type RecipientsInput = z.output<typeof recipientsInput>;

export const recipientOutput = z
  .object({
    type: recipientType,
    name: z.string(),
    channels: z.array(channel).describe("Empty for someone who would not be told."),
    reason: z
      .enum(["NOT_CONFIRMED", "MUTED", "WANTS_NONE", "NO_CHANNEL", "NO_ADDRESS"])
      .nullable()
      .describe("Why not."),
    phone: z.string().nullable().describe("A customer's, to ring instead."),
  })
  .meta({ id: "MessageRecipient" });
export type Recipient = z.infer<typeof recipientOutput>;

export const smsAccountInput = z.strictObject({
  accountSid: line()
    .regex(/^AC[\da-f]{32}$/, "Must be AC and 32 more characters, as in Twilio's console.")
    .meta({ example: `AC${"0".repeat(32)}` }),
  authToken: line().optional().describe("Needed at first, and with another account. It is never shown again."),
  sender: line().regex(
    /^(?:\+\d{6,15}|MG[\da-f]{32}|(?=.*[A-Za-z])[A-Za-z\d ]{1,11})$/,
    "Must be a number such as +4520123456, a name of up to 11 letters and digits, or a messaging service's SID.",
  ),
});
export type SmsAccountInput = z.output<typeof smsAccountInput>;

export const channelsOutput = z
  .object({
    hasMailServer: z.boolean(),
    smsAccount: z.object({ accountSid: z.string(), sender: z.string() }).nullable(),
    open: z.array(channel).describe("Those that are set up and turned on."),
  })
  .meta({ id: "Channels" });
export type Channels = z.infer<typeof channelsOutput>;
