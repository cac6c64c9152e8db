import { joinFields } from "@/lib/custom-fields";
import type { CustomField } from "@/lib/schemas/custom-fields";
import type { MessageTemplate, TemplateKey } from "@/lib/schemas/message-templates";
import { type Reader, type Variable, variablesFor } from "@/lib/template-variables";
import { stored } from "@/server/platform/columns";
import { db } from "@/server/platform/database";
import { builtInTemplate } from "./built-in";
import { plainText } from "./html";

/** The template that applies. An SMS falls back to the organization's own email, and everything to the built-in one. */
export async function templateFor(
  organizationId: string,
  { event, recipient, channel, language }: TemplateKey,
): Promise<MessageTemplate> {
  const key = { event, recipient, channel, language };
  const saved = await db().messageTemplate.findMany({ where: { organizationId, event, recipient, language } });
  const [own, email] = [channel, "EMAIL"].map((wanted) => saved.find((one) => one.channel === wanted));
  if (own) return { ...key, subject: own.subject, body: own.body, source: "OWN" };
  if (email) return { ...key, subject: "", body: plainText(email.body), source: "EMAIL" };
  return { ...key, ...builtInTemplate(key), source: "BUILT_IN" };
}

/** With the answers to the fields of all services and portals. */
export async function variablesOf(organizationId: string, reader: Reader): Promise<Variable[]> {
  const asking = { where: { organizationId }, select: { fields: true }, orderBy: { id: "asc" } } as const;
  const owners = [...(await db().service.findMany(asking)), ...(await db().portal.findMany(asking))];
  return variablesFor(reader, joinFields(owners.map(({ fields }) => stored<CustomField[]>(fields))));
}
