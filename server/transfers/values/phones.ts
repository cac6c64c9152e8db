import { parsePhoneNumberFromString } from "libphonenumber-js/max";
import { NOT_A_PHONE } from "@/lib/schemas/answers";
import { toE164 } from "@/server/fields/phone";
import type { Cell } from "../tables/cells";
import { BadValue } from "./words";

/** A number that a spreadsheet took for a quantity has lost its plus or its leading zero, which `toE164` allows for. */
export function readPhoneCell(cell: Cell, country: string | null): string | BadValue {
  const text = String(cell);
  const [, digit, decimals = "", power] = /^(\d)[.,](\d+)e\+?(\d+)$/i.exec(text) ?? [];
  if (digit && decimals.length !== Number(power)) {
    return new BadValue("The spreadsheet has rounded this number. Format the column as text and type it again.");
  }
  const typed = digit ? digit + decimals : text.replace(/(?<=^\d{6,})[.,]0$|(?<=^[\d,]+),(?=\d{3}(?:,|$))/g, "");
  return toE164(typed, country) ?? new BadValue(NOT_A_PHONE);
}

/** For choosing among a customer's numbers. Many Danish ones could be either, and then what the file calls it decides. */
export function likelihoodOfMobile(number: string, label: string): number {
  const type = parsePhoneNumberFromString(number)?.getType();
  const isCalledMobile = /mob|cell|handy|sms|text/i.test(label);
  return Number(isCalledMobile) * 2 + Number(type === "MOBILE") - Number(type === "FIXED_LINE") * 2;
}
