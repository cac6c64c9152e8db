import { ROLE_WORDS, type Role } from "@/lib/roles";
import { METHOD_NAMES, type Method } from "@/lib/sign-in";
import { countOf, listOf, sentenceCase } from "@/lib/words";
import type { ActorStamp } from "@/server/auth/actor";

/** All that any event may hold. */
export interface EventData {
  id?: string;
  name?: string;
  ownerId?: string | null;
  fields?: string[];
  count?: number;
  userId?: string;
  role?: Role | null;
  previousRole?: Role;
  locationIds?: string[];
  resourceId?: string | null;
  managedByEntra?: boolean;
  method?: Method;
  maxBookingsPerMonth?: number | null;
  maxMembers?: number | null;
  apiAccess?: boolean;
  counts?: { created: number; updated: number; failed: number };
}

export interface Told {
  type: string;
  actor: ActorStamp;
  data: EventData;
  /** Of the record or the booking, where it still has one. */
  name: string | undefined;
  /** Of the locations, services and resources that the data points at. */
  related: string[];
}

export function whoOf({ type, name }: ActorStamp): string {
  const words = {
    MEMBER: name || "A member",
    API_CLIENT: `API key “${name}”`,
    OPERATOR: `${name} (operator)`,
    PARTNER: `${name} (partner)`,
    CUSTOMER: "A customer",
    VISITOR: "A customer",
    SYSTEM: "Tidsrum",
  };
  return words[type];
}

const VERBS: Record<string, string> = {
  created: "Added",
  updated: "Changed",
  rescheduled: "Moved",
  no_show: "Marked as a no-show",
};

/** Where the screens' word is not the API's. */
const NOUNS: Record<string, string> = {
  add_on: "add-on",
  crm_connection: "CRM connection",
  crm_mapping: "CRM mapping",
  entity_definition: "CRM definition",
  entity_pattern: "CRM pattern",
};

const FIELDS: Record<string, string> = {
  locationIds: "locations",
  resourceIds: "providers",
  roomIds: "rooms",
  labelIds: "labels",
  parentIds: "parent groups",
  serviceIds: "services",
  customerTypeIds: "customer types",
  competenceGroupIds: "competence groups",
  onlyExplicit: "by name only",
  isDefault: "default",
  communityIds: "communities",
  startsAt: "start",
  endsAt: "end",
  slug: "web address",
  asksCpr: "asking for CPR",
  authenticationType: "sign-in",
  minNoticeMinutes: "shortest notice",
  maxAdvanceDays: "furthest ahead",
  maxMinutesPerDay: "booked time a day",
  marketingConsentAt: "marketing consent",
};

function fieldWords(field: string): string {
  return (
    FIELDS[field] ??
    field
      .replace(/(?:Id|Minutes)$/, "")
      .replace(/[A-Z]/g, " $&")
      .toLowerCase()
  );
}

const roleWord = (role: Role | null | undefined) => (role ? ROLE_WORDS[role].label.toLowerCase() : "");

/** For the events that "verb, subject, name" does not tell well. */
function particular({ type, actor, data, name }: Told): string | undefined {
  const [role, previous] = [roleWord(data.role), roleWord(data.previousRole)];
  const provider = data.method && METHOD_NAMES[data.method];
  const sentences: Record<string, string> = {
    "booking.created": `Made booking ${name}`,
    "booking.confirmation_resent": `Sent the confirmation of booking ${name} again`,
    "waitlist_entry.created": `Added ${name ?? "a customer"} to the waitlist`,
    "waitlist_entry.deleted": `Took ${name ?? "a customer"} off the waitlist`,
    "waitlist_entry.offered": `Offered ${name ?? "a customer"} a time from the waitlist`,
    "waitlist_entry.declined": "Declined an offer from the waitlist",
    "customer.cpr_revealed": `Revealed the CPR number of ${name}`,
    "customer.merged": `Merged a duplicate into ${name ?? "a customer"}`,
    "closing_day.imported": `Imported ${countOf(data.count ?? 0, "public holiday")}`,
    "member.added": `Joined as ${role}${data.managedByEntra ? ", by an Entra rule" : ""}`,
    "member.updated":
      role === previous ? `Changed the access of ${name}` : `Changed ${name} from ${previous} to ${role}`,
    "member.removed": actor.id === data.userId ? "Left the organization" : `Removed ${name}, who was ${previous}`,
    "invitation.created": `Invited ${name} as ${role}`,
    "invitation.resent": `Sent ${name} a new invitation`,
    "invitation.revoked": `Revoked the invitation of ${name}`,
    "import.finished": `Imported “${name}”`,
    "export.created": `Exported ${name}`,
    "api_key.created": `Created API key “${name}”`,
    "api_key.rotated": `Rotated API key “${name}”`,
    "api_key.rates_set": `Set the rate limits of API key “${name}”`,
    "webhook.rotated": "Gave a webhook a new secret",
    "waitlist_entry.booked": `Closed the waitlist entry of ${name ?? "a customer"}, who is booked`,
    "waitlist_entry.lapsed": `Closed the waitlist entry of ${name ?? "a customer"} without a booking`,
    "api_key.revoked": `Revoked API key “${name}”`,
    "sign_in_provider.saved": `Saved the settings for signing in with ${provider}`,
    "sign_in_provider.removed": `Removed signing in with ${provider}`,
    "booking.requested": `Sent booking ${name} on for approval`,
    "booking.expired": `Released booking ${name}, which was not paid for`,
    "order.created": `Made order ${name}`,
    "order.paid": `Recorded a payment for order ${name}`,
    "order.refunded": `Made a refund for order ${name}`,
    "order.refund_failed": `Could not make a refund for order ${name}`,
    "order.expired": `Closed order ${name}, which was not paid for`,
    "stripe_account.saved": "Connected Stripe",
    "stripe_account.removed": "Disconnected Stripe",
    "calendar_connection.connected": "Gave access to a calendar",
    "message.resent": "Sent a message again",
    "sms_account.saved": "Saved the Twilio account",
    "sms_account.removed": "Removed the Twilio account",
    "organization.updated": "Changed the settings",
    "organization.quotas_set": "Set the quotas",
    "organization.suspended": "Suspended the organization",
    "organization.resumed": "Lifted the suspension",
  };
  return sentences[type];
}

export function whatOf(told: Told): string {
  const [subject = "", action = ""] = told.type.split(".");
  const verb = VERBS[action] ?? sentenceCase(action.toUpperCase());
  const noun = NOUNS[subject] ?? subject.replaceAll("_", " ");
  const thing = told.name ? `${noun} ${told.name}` : `${/^[aeiou]/.test(noun) ? "an" : "a"} ${noun}`;
  return particular(told) ?? `${verb} ${thing}`;
}

export function detailOf({ type, data, related }: Told): string | null {
  if (type === "organization.quotas_set") {
    const { maxBookingsPerMonth: bookings, maxMembers: members, apiAccess } = data;
    return `Bookings a month: ${bookings ?? "no limit"} · Members: ${members ?? "no limit"} · API ${apiAccess ? "on" : "off"}`;
  }
  if (data.counts) {
    const { created, updated, failed } = data.counts;
    return `New: ${created} · Filled in: ${updated} · Left out: ${failed}`;
  }
  const fields = data.fields && listOf([...new Set(data.fields.map(fieldWords))]);
  return (
    [related.length > 0 && `For ${listOf(related)}`, fields && `Changed: ${fields}`].filter(Boolean).join(" · ") || null
  );
}
