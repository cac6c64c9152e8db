import { localeOf } from "@/lib/i18n/locale";
import { NOTIFICATION_WORDS } from "@/lib/i18n/notifications";
import type { Notification } from "@/lib/messages";
import type { Template, TemplateKey } from "@/lib/schemas/message-templates";

function invitation({ recipient, language }: TemplateKey): Template {
  const [{ facts }, words] = [localeOf(language).words, NOTIFICATION_WORDS[language]];
  const link = {
    CUSTOMER: `${words.moveOrCancel}: {{links.manage}}`,
    STAFF: `${words.seeBooking}: {{links.action}}`,
    ATTENDEE: "",
  };
  return {
    subject: `{{service.name}} – {{${recipient === "STAFF" ? "customer" : "organization"}.name}}`,
    body: [`${facts.with} {{resourceNames}}`, `${facts.reference} {{booking.reference}}`, link[recipient]]
      .join("\n")
      .trim(),
  };
}

export function builtInTemplate(key: TemplateKey): Template {
  const { event, recipient, channel, language } = key;
  if (event === "INVITATION") return invitation(key);
  const words = NOTIFICATION_WORDS[language];
  const [subject, own, others] = words.events[event];
  const isOwn = recipient === "CUSTOMER";
  const heading = isOwn ? own : others;
  if (channel === "SMS") {
    const what = `{{service.name}}, ${isOwn ? "" : "{{customer.name}}, "}{{booking.start}} ({{booking.timeZone}}).`;
    const held = event === "OFFERED" ? ` ${words.heldUntil}` : "";
    const tellsOfMoney = isOwn && (event === "OFFERED" || event === "CANCELLED");
    const payment = tellsOfMoney ? "{{#if booking.payment}} {{booking.payment}}{{/if}}" : "";
    return { subject: "", body: `{{organization.name}}: ${heading}. ${what}${held}${payment} {{links.action}}` };
  }
  const particular: Partial<Record<Notification, string>> = {
    OFFERED: words.offerGreeting,
    FOLLOW_UP: words.followUpGreeting,
  };
  const greeting = (isOwn && particular[event]) || words.greeting;
  return {
    subject: `${subject}: {{service.name}}, {{booking.start}}`,
    body: [`<h1>${heading}</h1>`, `<p>${greeting}</p>`, "<p>{{details}}</p>", "<p>{{button}}</p>"].join("\n"),
  };
}
