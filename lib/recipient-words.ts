import type { Recipient } from "./schemas/messages";
import { countOf, listOf } from "./words";

const WHY_NOT: Record<NonNullable<Recipient["reason"]>, string> = {
  NOT_CONFIRMED: "nothing is sent about a booking that is not confirmed",
  MUTED: "this message is turned off in the settings",
  WANTS_NONE: "they want no messages",
  NO_CHANNEL: "no channel that reaches them is set up and turned on",
  NO_ADDRESS: "they have no email address or phone number",
};

const CHANNEL_NAMES = { EMAIL: "email", SMS: "SMS" };

const nameOf = ({ name }: Recipient) => name || "the customer";

const isTold = ({ channels }: Recipient) => channels.length > 0;

/** "Pat by email and SMS, and Anna by email", or nothing where nobody is told. */
export function whoIsTold(recipients: Recipient[]): string {
  const groups = new Map<string, Recipient[]>();
  for (const one of recipients.filter(isTold)) {
    const how = listOf(one.channels.map((channel) => CHANNEL_NAMES[channel]));
    groups.set(how, [...(groups.get(how) ?? []), one]);
  }
  const who = (group: Recipient[]) =>
    group.length > 3 ? countOf(group.length, "person", "people") : listOf(group.map(nameOf));
  return [...groups].map(([how, group]) => `${who(group)} by ${how}`).join(", and ");
}

/** A sentence for each customer who will hear nothing, with the number to ring. */
export function whoIsNotTold(recipients: Recipient[], verb = "will not be"): string[] {
  return recipients.flatMap(({ type, name, reason, phone }) =>
    type === "CUSTOMER" && reason
      ? `${name || "The customer"} ${verb} told: ${WHY_NOT[reason]}.${phone ? ` Ring ${phone}.` : ""}`
      : [],
  );
}
