import { takesFile } from "./custom-fields";
import type { CustomField } from "./schemas/custom-fields";

/** What a column of a customer file can hold. The titles are also the headings of an export. */
export const CUSTOMER_COLUMNS = {
  name: "Full name",
  firstName: "First name",
  lastName: "Last name",
  email: "Email",
  phone: "Phone",
  company: "Company",
  birthDate: "Birth date",
  gender: "Gender",
  language: "Language",
  marketingConsent: "Marketing consent",
  marketingConsentAt: "Consent given",
  customerType: "Customer type",
  notes: "Notes",
} as const;
export type CustomerColumn = keyof typeof CUSTOMER_COLUMNS;

/** In a mapping, for a column that is left out. */
export const IGNORED = "ignore";

export function answerColumn({ key }: { key: string }): string {
  return `answers.${key}`;
}

/** All that a column can be mapped to. */
export function customerTargets(fields: readonly CustomField[]): { value: string; label: string }[] {
  return [
    ...Object.entries(CUSTOMER_COLUMNS).map(([value, label]) => ({ value, label })),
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
