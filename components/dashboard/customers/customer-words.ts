import type { Customer, Identifier } from "@/lib/schemas/customers";

export const GENDER_WORDS: Record<NonNullable<Customer["gender"]>, string> = {
  FEMALE: "Female",
  MALE: "Male",
  OTHER: "Other",
};

export const IDENTIFIER_WORDS: Record<Identifier["type"], string> = {
  MEMBER_NUMBER: "Member number",
  BARCODE: "Barcode",
  QR: "QR code",
};

export function contactLine({ email, phone }: Customer): string {
  return [email, phone].filter(Boolean).join(" · ");
}
