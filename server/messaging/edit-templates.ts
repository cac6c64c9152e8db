import { randomUUID } from "node:crypto";
import * as z from "zod";
import { recipientsOf, templateChannelsOf } from "@/lib/messages";
import { email } from "@/lib/schemas/fields";
import {
  type MessageTemplate,
  type Preview,
  type Template,
  type TemplateInput,
  type TemplateKey,
  templateOutput,
  type TestTemplateInput,
} from "@/lib/schemas/message-templates";
import type { Message } from "@/lib/schemas/messages";
import type { Variable } from "@/lib/template-variables";
import { audit } from "@/server/auth/audit";
import { type Scope, tenant } from "@/server/auth/scope";
import { readPhone } from "@/server/fields/phone";
import { zoneOfOrganization } from "@/server/organizations/settings";
import { db } from "@/server/platform/database";
import { AppError, invalid } from "@/server/platform/errors";
import { countAttempt } from "@/server/platform/rate-limits";
import { transaction } from "@/server/platform/transaction";
import { validate } from "@/server/platform/validation";
import { templateFor, variablesOf } from "@/server/templates/effective";
import { cleanHtml, plainText } from "@/server/templates/html";
import { renderLine, renderText } from "@/server/templates/render";
import { checkTemplate } from "@/server/templates/syntax";
import { templateValues } from "@/server/templates/values";
import { getChannels } from "./channels";
import { compose, frameOf } from "./compose";
import { presentMessage } from "./outbox";
import { outboxRowOf } from "./post";
import { sampleTelling } from "./sample";
import { sendMessage } from "./send";

function keyOf({ event, recipient, channel, language }: TemplateKey): TemplateKey {
  const [recipients, channels] = [recipientsOf(event), templateChannelsOf(event, recipient)];
  if (!recipients.includes(recipient)) throw invalid("recipient", `Must be ${recipients.join(" or ")} for this event.`);
  if (!channels.includes(channel))
    throw invalid("channel", `Must be ${channels.join(" or ")} for this event and recipient.`);
  return { event, recipient, channel, language };
}

export function getTemplate(scope: Scope, key: TemplateKey): Promise<MessageTemplate> {
  return templateFor(scope.organizationId, keyOf(key));
}

export async function listOwnTemplates(scope: Scope): Promise<MessageTemplate[]> {
  const orderBy = [{ event: "asc" }, { recipient: "asc" }, { channel: "asc" }, { language: "asc" }] as const;
  const rows = await db().messageTemplate.findMany({ where: tenant(scope), orderBy: [...orderBy] });
  return rows.map((row) => templateOutput.parse({ ...row, source: "OWN" }));
}

/** What applies now, with the input's changes, cleaned and checked. */
async function drafted(scope: Scope, input: TemplateInput): Promise<Template & { variables: Variable[] }> {
  const current = await getTemplate(scope, input);
  const typed = input.body ?? current.body;
  const subject = input.channel === "SMS" ? "" : (input.subject ?? current.subject);
  const body = input.channel === "EMAIL" ? cleanHtml(typed) : typed;
  if (!subject && input.channel !== "SMS") throw invalid("subject", "Required.");
  if (input.channel === "EMAIL" && !plainText(body).trim()) throw invalid("body", "Required.");
  const variables = await variablesOf(scope.organizationId, input.recipient);
  checkTemplate("subject", subject, variables);
  checkTemplate("body", body, variables);
  return { subject, body, variables };
}

const auditName = (key: TemplateKey) => Object.values(key).join(", ").toLowerCase().replace("_", "-");

export async function saveTemplate(scope: Scope, input: TemplateInput): Promise<MessageTemplate> {
  const [key, { subject, body }] = [keyOf(input), await drafted(scope, input)];
  const id = { ...tenant(scope), ...key };
  await transaction(async (tx) => {
    await tx.messageTemplate.upsert({
      where: { organizationId_event_recipient_channel_language: id },
      create: { ...id, subject, body },
      update: { subject, body },
    });
    await audit(tx, scope, "message_template.updated", { name: auditName(key) });
  });
  return getTemplate(scope, key);
}

export function resetTemplate(scope: Scope, input: TemplateKey): Promise<void> {
  return transaction(async (tx) => {
    const { count } = await tx.messageTemplate.deleteMany({ where: { ...tenant(scope), ...keyOf(input) } });
    if (count > 0) await audit(tx, scope, "message_template.reset", { name: auditName(keyOf(input)) });
  });
}

export async function previewTemplate(scope: Scope, input: TemplateInput): Promise<Preview> {
  const { variables, ...template } = await drafted(scope, input);
  const organization = await db().organization.findUniqueOrThrow({ where: { id: scope.organizationId } });
  const values = templateValues(sampleTelling(organization, await zoneOfOrganization(scope), input, variables));
  if (input.channel === "CALENDAR")
    return { subject: renderLine(template.subject, values), text: renderText(template.body, values), html: "" };
  return compose(input.channel, template, values, { ...(await frameOf(organization)), language: input.language });
}

export async function sendTestMessage(scope: Scope, { to, ...input }: TestTemplateInput): Promise<Message> {
  const { channel } = input;
  if (channel === "CALENDAR") throw invalid("channel", "An invitation is not a message by itself. Preview it instead.");
  const recipient =
    channel === "SMS" ? await readPhone<never>(db(), scope, to, "to") : validate(z.object({ to: email }), { to }).to;
  const words = await previewTemplate(scope, input);
  if (channel === "SMS" && !(await getChannels(scope)).open.includes("SMS")) {
    throw new AppError("MESSAGE_CANNOT_BE_SENT", { message: "SMS is turned off, or not set up." });
  }
  await countAttempt("testMessage", scope.organizationId);
  const draft = {
    ...tenant(scope),
    ...words,
    key: randomUUID(),
    kind: "TEST",
    channel,
    recipient,
    recipientType: "STAFF",
    invitation: "",
  } as const;
  // Sent at once, since its purpose is to learn whether sending works.
  const { id } = await db().message.create({ data: outboxRowOf(draft) });
  await sendMessage(id);
  const message = await db().message.findUniqueOrThrow({ where: { id } });
  if (message.error) throw new AppError("MESSAGE_CANNOT_BE_SENT", { message: message.error });
  return presentMessage(message);
}
