import * as z from "zod";
import { LIMITS } from "@/lib/limits";
import { CHANNELS } from "@/lib/messages";
import { bookingFilters } from "./bookings";
import { customerFilters } from "./customers";
import { byId, flag, id, ids, instant, language, line, name, text, wholeNumber } from "./fields";
import { listInput, search } from "./lists";
import { bodyTemplate, subjectTemplate } from "./message-templates";
import { channel } from "./messages";
import { instantOut, recordOut } from "./outputs";
import { webAddress } from "./routing";
import { uploadOutput } from "./uploads";

const wording = z.strictObject({
  subject: subjectTemplate.optional(),
  body: bodyTemplate.optional().describe("HTML. Without it, no email is sent."),
  sms: text(LIMITS.smsLength).optional().describe("Without it, no SMS is sent."),
  buttonLabel: line(LIMITS.nameLength).optional(),
  buttonUrl: webAddress.optional(),
});
export type Wording = z.output<typeof wording>;

const contentShape = {
  ...wording.shape,
  translations: z
    .partialRecord(language, wording)
    .optional()
    .describe("By language. What one leaves out is taken from the above."),
  attachmentIds: ids(LIMITS.attachments.count).optional().describe("Uploads, for the email."),
};

export const campaignContent = z
  .strictObject(contentShape)
  .superRefine(({ subject, body, sms, buttonLabel, buttonUrl }, context) => {
    if (!body && !sms) flag(context, "body", "Write an email, an SMS or both.");
    if (body && !subject) flag(context, "subject", "Required.");
    if (!buttonLabel !== !buttonUrl)
      flag(context, buttonUrl ? "buttonLabel" : "buttonUrl", "A button needs both its words and its address.");
  });
export type CampaignContent = z.output<typeof campaignContent>;

const day = wholeNumber(-LIMITS.campaigns.relativeDays, LIMITS.campaigns.relativeDays);
const audienceShape = {
  customers: customerFilters.optional().describe("A community is `communityId` here."),
  bookings: bookingFilters.optional().describe("Each customer of these gets one message, about the earliest of them."),
  days: z
    .strictObject({ from: day, to: day })
    .optional()
    .describe("With `bookings`: dates counted from the day of each run, which is 0."),
};

export const audience = z.strictObject(audienceShape).superRefine(({ customers, bookings, days }, context) => {
  if (!customers === !bookings) flag(context, "customers", "Give either customers or bookings.");
  if (days && (!bookings || bookings.dateFrom || bookings.dateTo))
    flag(context, "days", "Needs bookings, without dateFrom and dateTo.");
  if (days && days.to < days.from) flag(context, ["days", "to"], "Must not be before the first day.");
});
export type Audience = z.output<typeof audience>;

const kind = z
  .enum(["MARKETING", "NOTICE"])
  .describe("`MARKETING` needs consent. A `NOTICE` does not, and is only for people with bookings.");

export const createCampaignInput = z.strictObject({
  name,
  kind: kind.optional(),
  content: campaignContent.optional(),
  templateId: id.optional().describe("Its content is copied, in place of `content`."),
  audience,
});
export type CreateCampaignInput = z.output<typeof createCampaignInput>;

export const updateCampaignInput = createCampaignInput.partial().extend({ id });
export type UpdateCampaignInput = z.output<typeof updateCampaignInput>;

export const audienceQuestion = z.strictObject({
  kind: kind.default("MARKETING"),
  audience,
  channels: z.array(channel).max(CHANNELS.length).optional(),
});
export type AudienceQuestion = z.output<typeof audienceQuestion>;

export const audienceOutput = z.object({
  matching: z.number(),
  reachable: z
    .number()
    .describe("Those who have an address on an open channel, want messages and, for marketing, have consented."),
});
export type AudienceCount = z.infer<typeof audienceOutput>;

export const sendCampaignInput = byId.extend({
  at: instant.optional().describe("Now, when this and `cron` are left out."),
  cron: line().optional().describe("Five fields, in the organization's zone, and at most once an hour."),
  resume: z.boolean().optional().describe("Goes on with the latest run now, for those who have not had it."),
});
export type SendCampaignInput = z.output<typeof sendCampaignInput>;

const CAMPAIGN_STATUSES = ["DRAFT", "SCHEDULED", "PENDING", "IN_PROGRESS", "COMPLETED", "FAILED"] as const;
const status = z.enum(CAMPAIGN_STATUSES);

export const listCampaignTemplatesInput = listInput("createdAt", "name", "updatedAt").extend({ search });
export type ListCampaignTemplatesInput = z.output<typeof listCampaignTemplatesInput>;
export const listCampaignsInput = listCampaignTemplatesInput.extend({
  status: z.array(status).max(CAMPAIGN_STATUSES.length).optional(),
});
export type ListCampaignsInput = z.output<typeof listCampaignsInput>;

export const createCampaignTemplateInput = z.strictObject({ name, content: campaignContent });
export type CreateCampaignTemplateInput = z.output<typeof createCampaignTemplateInput>;
export const updateCampaignTemplateInput = createCampaignTemplateInput.partial().extend({ id });
export type UpdateCampaignTemplateInput = z.output<typeof updateCampaignTemplateInput>;

const withContent = recordOut.extend({
  name: z.string(),
  content: z.object(contentShape),
  attachments: z.array(uploadOutput),
});

export const campaignTemplateOutput = withContent.meta({ id: "CampaignTemplate" });
export type CampaignTemplate = z.infer<typeof campaignTemplateOutput>;

export const campaignOutput = withContent
  .extend({
    kind,
    audience: z.object(audienceShape),
    status,
    cron: z.string().nullable(),
    timeZone: z.string().describe("The organization's."),
    nextRunAt: instantOut.nullable(),
    startedAt: instantOut.nullable().describe("Of the latest run, which `counts` and `error` are about too."),
    counts: z
      .object({ total: z.number(), sent: z.number(), failed: z.number(), dropped: z.number() })
      .describe("Of messages."),
    error: z.string().nullable(),
  })
  .meta({ id: "Campaign" });
export type Campaign = z.infer<typeof campaignOutput>;

export const subscriptionOutput = z.object({ organizationName: z.string(), isSubscribed: z.boolean() });
export type Subscription = z.infer<typeof subscriptionOutput>;
