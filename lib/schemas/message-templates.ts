import * as z from "zod";
import { LIMITS } from "@/lib/limits";
import { CHANNELS, NOTIFICATIONS, RECIPIENT_TYPES } from "@/lib/messages";
import { language, line, text } from "./fields";
import { letterOutput, recipientType } from "./messages";

export const templateKey = z.strictObject({
  event: z.enum([...NOTIFICATIONS, "INVITATION"]),
  recipient: recipientType,
  channel: z.enum([...CHANNELS, "CALENDAR"]).describe("`CALENDAR` goes with the event `INVITATION`."),
  language,
});
export type TemplateKey = z.output<typeof templateKey>;

export const subjectTemplate = line(LIMITS.template.subject);
export const bodyTemplate = text(LIMITS.template.body);

export const templateInput = templateKey.extend({
  subject: subjectTemplate.optional().describe("An invitation's title. An SMS has none."),
  body: bodyTemplate.min(1).optional().describe("HTML for an email, and otherwise text."),
});
export type TemplateInput = z.output<typeof templateInput>;

export const testRecipient = line().min(1).describe("An email address or, for an SMS, a phone number.");
export const testTemplateInput = templateInput.extend({ to: testRecipient });
export type TestTemplateInput = z.output<typeof testTemplateInput>;

export const templateOutput = z
  .object({
    ...templateKey.shape,
    subject: z.string(),
    body: z.string(),
    source: z.enum(["OWN", "EMAIL", "BUILT_IN"]).describe("`EMAIL`: an SMS that is your email template as plain text."),
  })
  .meta({ id: "MessageTemplate" });
export type MessageTemplate = z.infer<typeof templateOutput>;
export type Template = Pick<MessageTemplate, "subject" | "body">;

export const variablesInput = z.strictObject({ reader: z.enum([...RECIPIENT_TYPES, "CAMPAIGN", "BOOKING_CAMPAIGN"]) });
export const variablesOutput = z.array(z.object({ name: z.string(), label: z.string() }));

export const previewOutput = letterOutput.pick({ subject: true, text: true, html: true });
export type Preview = z.infer<typeof previewOutput>;
