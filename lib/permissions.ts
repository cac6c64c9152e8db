/** What can be granted, and what it lets one do. An API key's scopes are these names. */
export const PERMISSIONS = {
  "organization:read": "See the organization's settings",
  "organization:write": "Change the organization's settings",
  "catalog:read": "See locations, resources and services",
  "catalog:write": "Change locations, resources and services",
  "schedules:read": "See availability, blocks and other schedule rules",
  "schedules:write": "Change blocks and other schedule rules",
  "bookings:read": "See bookings",
  "bookings:write": "Hold, book, move and cancel",
  "bookings:override": "Book as staff, past notice and limits, and overbook",
  "customers:read": "See customers",
  "customers:write": "Change customers",
  "customers:manage": "Merge and erase customers",
  "orders:read": "See orders, vouchers and passes",
  "orders:write": "Make orders, vouchers and passes, and record payments",
  "orders:refund": "Refund payments",
  "portals:read": "See portals",
  "portals:write": "Change portals",
  "waitlist:read": "See the waitlist",
  "waitlist:write": "Add to the waitlist, and offer times",
  "uploads:read": "Download the files of bookings and customers that it may see",
  "uploads:write": "Upload files and pictures",
  "messages:read": "See the outbox and the templates",
  "messages:write": "Send a message again",
  "campaigns:read": "See campaigns",
  "campaigns:write": "Write and send campaigns",
  "reports:read": "See reports",
  "webhooks:read": "See webhooks and their deliveries",
  "webhooks:write": "Change webhooks, for the events that it may see",
  "crm:read": "See the CRM's set-up and its runs",
  "crm:write": "Change the CRM's set-up, and run patterns",
  "usage:read": "See the quotas and how much of them is used",
  "dashboard:use": "Open the dashboard, ask for help and leave",
  "members:manage": "Invite, change and remove members",
  "audit:read": "See the audit log",
  "api-keys:read": "See API keys, and have personal ones",
  "api-keys:manage": "Create and revoke API keys",
  "sign-in:manage": "Set up MitID and Microsoft sign-in",
  "cpr:reveal": "Reveal a customer's CPR number",
} as const;

export type Permission = keyof typeof PERMISSIONS;

/** Stands for every scope, also those that later versions add. */
export const EVERY_SCOPE = "*";

/** A key can never make another key, let people in, or read a CPR number. */
const FOR_PEOPLE_ONLY: Permission[] = [
  "dashboard:use",
  "members:manage",
  "audit:read",
  "api-keys:read",
  "api-keys:manage",
  "sign-in:manage",
  "cpr:reveal",
];

export const API_SCOPES = (Object.keys(PERMISSIONS) as Permission[]).filter((name) => !FOR_PEOPLE_ONLY.includes(name));
