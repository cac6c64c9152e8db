import { takesFile } from "./custom-fields";
import type { Permission } from "./permissions";
import type { CustomField } from "./schemas/custom-fields";

const CONTACT_COLUMNS = {
  name: "Full name",
  firstName: "First name",
  middleName: "Middle name",
  lastName: "Last name",
  email: "Email",
  phone: "Phone",
} as const;

/** What a column of a customer file can hold. The titles are also the headings of an export. */
export const CUSTOMER_COLUMNS = {
  ...CONTACT_COLUMNS,
  company: "Company",
  birthDate: "Birth date",
  gender: "Gender",
  language: "Language",
  marketingConsent: "Marketing consent",
  marketingConsentAt: "Consent given",
  unsubscribed: "Has unsubscribed",
  channelPreference: "Reach them by",
  customerType: "Customer type",
  notes: "Notes",
} as const;
export type CustomerColumn = keyof typeof CUSTOMER_COLUMNS;

/** What a column of a booking file can hold. */
export const BOOKING_COLUMNS = {
  externalId: "Booking ID",
  status: "Status",
  isCancelled: "Is cancelled",
  isNoShow: "Is a no-show",
  date: "Date",
  start: "Start",
  endDate: "End date",
  end: "End",
  durationMinutes: "Minutes",
  timeZone: "Time zone",
  location: "Location",
  services: "Services",
  resources: "With",
  ...CONTACT_COLUMNS,
  seats: "Seats",
  price: "Price",
  currency: "Currency",
  notes: "Notes",
  publicNotes: "Note to the customer",
  internalNotes: "Internal note",
  cancellationReason: "Cancellation reason",
} as const;
export type BookingColumn = keyof typeof BOOKING_COLUMNS;

/** The lists of an organization's file. A record refers only to those that come before it. */
export const FILE_LISTS = {
  categories: "Service categories",
  labels: "Labels",
  communities: "Communities",
  locations: "Locations",
  resources: "Team and rooms",
  taxRates: "Tax rates",
  services: "Services",
  addOns: "Add-ons",
  customerTypes: "Customer types",
  competenceGroups: "Competence groups",
  serviceGroups: "Service groups",
  closingDays: "Closing days",
  dateOverrides: "Special hours",
  blocks: "Blocks",
  recurringBlocks: "Recurring blocks",
  allocations: "Allocations",
  customers: "Customers",
  bookings: "Bookings",
} as const;
export type FileList = keyof typeof FILE_LISTS;
export const FILE_LIST_NAMES = Object.keys(FILE_LISTS) as FileList[];

/** What an export of an organization leaves behind. */
export const NOT_IN_FILE = {
  sales: "orders, payments, receipts and invoices, vouchers and passes",
  portals: "portals, with their questions and terms, and suggested and linked services",
  access: "members, invitations, logins, API keys and webhooks",
  connections: "connections to calendars, Stripe, Twilio, sign-in providers and a CRM, and the CRM’s set-up",
  messages: "messages, templates and campaigns",
  waiting: "the waitlist, holds, bookings that await payment, and the audit log",
  files: "uploaded files, photos and CPR numbers",
} as const;

/** An import writes bookings past every rule, and so takes what overbooking takes. */
export const IMPORT_NEEDS = {
  CUSTOMERS: ["customers:write"],
  BOOKINGS: ["customers:write", "bookings:write", "bookings:override"],
  ORGANIZATION: [
    ...(["organization:write", "catalog:write", "schedules:write"] as const),
    ...(["customers:write", "bookings:write", "bookings:override"] as const),
  ],
} satisfies Record<string, Permission[]>;

export const ORGANIZATION_EXPORT_NEEDS: Permission[] = [
  "organization:read",
  "catalog:read",
  "schedules:read",
  "customers:read",
  "bookings:read",
];

/** In a mapping, for a column that is left out. */
export const IGNORED = "ignore";

export function answerColumn({ key }: { key: string }): string {
  return `answers.${key}`;
}

/** All that a column can be mapped to. */
export function targetsOf(
  columns: Record<string, string>,
  fields: readonly CustomField[],
): { value: string; label: string }[] {
  return [
    ...Object.entries(columns).map(([value, label]) => ({ value, label })),
    ...fields.filter((field) => !takesFile(field)).map((field) => ({ value: answerColumn(field), label: field.label })),
  ];
}

export const ENCODINGS = {
  "utf-8": "Unicode (UTF-8)",
  "utf-16le": "Unicode (UTF-16)",
  "utf-16be": "Unicode (UTF-16, big-endian)",
  "utf-32le": "Unicode (UTF-32)",
  "windows-1252": "Western European (Windows-1252)",
  macintosh: "Western European (Mac)",
  cp850: "Western European (DOS)",
  "iso-8859-15": "Western European (ISO 8859-15)",
  "windows-1250": "Central European (Windows-1250)",
  "windows-1251": "Cyrillic (Windows-1251)",
  "windows-1253": "Greek (Windows-1253)",
  "windows-1254": "Turkish (Windows-1254)",
  "windows-1255": "Hebrew (Windows-1255)",
  "windows-1256": "Arabic (Windows-1256)",
  "windows-1257": "Baltic (Windows-1257)",
  shift_jis: "Japanese (Shift JIS)",
  gb18030: "Chinese, simplified (GB 18030)",
  big5: "Chinese, traditional (Big5)",
  cp949: "Korean (Windows-949)",
} as const;
export type Encoding = keyof typeof ENCODINGS;

export const DELIMITERS = { COMMA: ",", SEMICOLON: ";", TAB: "\t", PIPE: "|" } as const;

/** Excel splits a CSV file at semicolons wherever the comma is the decimal sign. */
export function usualDelimiter(country: string | null): "COMMA" | "SEMICOLON" {
  const { baseName } = new Intl.Locale(`und-${country ?? "US"}`).maximize();
  return (0.5).toLocaleString(baseName).includes(",") ? "SEMICOLON" : "COMMA";
}

/** "A" for 0, and "AA" for 26. */
export function columnLetters(index: number): string {
  return (index >= 26 ? columnLetters(Math.floor(index / 26) - 1) : "") + String.fromCharCode(65 + (index % 26));
}

export function isFinished({ status }: { status: string }): boolean {
  return status === "COMPLETED" || status === "FAILED";
}

/** "100,000" */
export function figure(count: number): string {
  return count.toLocaleString("en-GB");
}
