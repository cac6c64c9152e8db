import * as z from "zod";
import { checkDateOrder } from "./availability";
import { date, id, timeZone } from "./fields";
import { listInput, search } from "./lists";

/** What the log can be narrowed to, each with the subjects of its events: `block` for `block.created`. */
export const AUDIT_KINDS = {
  BOOKINGS: { label: "Bookings", subjects: ["booking", "waitlist_entry"] },
  CUSTOMERS: { label: "Customers", subjects: ["customer", "customer_type", "community"] },
  ORDERS: {
    label: "Orders and prices",
    subjects: ["order", "voucher", "pass", "add_on", "tax_rate", "stripe_account"],
  },
  CATALOG: {
    label: "Services, team and locations",
    subjects: ["service", "service_category", "resource", "location", "competence_group", "service_group", "label"],
  },
  SCHEDULES: {
    label: "Schedule rules",
    subjects: ["block", "recurring_block", "date_override", "closing_day", "allocation"],
  },
  MESSAGES: {
    label: "Messages and campaigns",
    subjects: ["message", "message_template", "campaign", "campaign_template", "sms_account"],
  },
  CONNECTIONS: {
    label: "Calendars and CRM",
    subjects: [
      "calendar_connection",
      "calendar_feed",
      "crm_connection",
      "crm_mapping",
      "entity_definition",
      "entity_pattern",
    ],
  },
  MEMBERS: { label: "Members and invitations", subjects: ["member", "invitation"] },
  TRANSFERS: { label: "Imports and exports", subjects: ["import", "export"] },
  API_KEYS: { label: "API keys and webhooks", subjects: ["api_key", "webhook"] },
  SETTINGS: { label: "Settings and portals", subjects: ["organization", "sign_in_provider", "portal"] },
};
export type AuditKind = keyof typeof AUDIT_KINDS;

export const auditKind = z.enum(Object.keys(AUDIT_KINDS) as AuditKind[]);

/** A member's or an API key's id, or one of those who are not told apart. */
export const auditActor = z.union([id, z.enum(["CUSTOMER", "OPERATOR", "SYSTEM"])]);

export const listAuditInput = listInput("createdAt")
  .omit({ updatedSince: true })
  .extend({
    search,
    who: auditActor.optional(),
    kind: auditKind.optional(),
    dateFrom: date.optional(),
    dateTo: date.optional(),
    timeZone: timeZone.default("UTC"),
  })
  .superRefine(checkDateOrder);
export type ListAuditInput = z.output<typeof listAuditInput>;

export interface AuditEntry {
  id: string;
  createdAt: string;
  who: string;
  what: string;
  detail: string | null;
  bookingId: string | null;
}
