import type { Language } from "@/lib/i18n/languages";

/** A number, NaN for what is none, or the numbers that must be chosen between. */
export type NumberReading = number | number[];

const THOUSANDS_SIGN: Record<Language, string> = { en: ",", da: ".", de: "." };

export const WHICH_NUMBER: Record<Language, string> = {
  en: "Which number do you mean?",
  da: "Hvilket tal mener du?",
  de: "Welche Zahl meinen Sie?",
};

const PLAIN = /^[+-]?(?:\d+[.,]?\d*|[.,]\d+)$/;
const THOUSANDS_OR_DECIMALS = /^[+-]?[1-9]\d{0,2}([.,])\d{3}$/;
const GROUPED = /^([+-]?[1-9]\d{0,2}([.,' ])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d*))?$/;

/**
 * Takes a decimal point or a decimal comma, with or without signs between the thousands. Only "450.000" and "450,000"
 * depend on the language: its own thousands sign is believed, and the other may be a foreigner's.
 */
export function readNumber(typed: string, language?: Language): NumberReading {
  const text = typed
    .replace(/\p{Cf}/gu, "")
    .normalize("NFKC")
    .trim()
    .replace(/^[−–]/, "-")
    .replaceAll("’", "'")
    .replace(/(?<=[.,])[-–]$/, "00");
  const asDecimal = PLAIN.test(text) ? Number(text.replace(",", ".")) : NaN;
  const [, whole, , fraction = ""] = GROUPED.exec(text) ?? [];
  if (!whole) return asDecimal;
  const asGrouped = Number(`${whole.replace(/[.,' ]/g, "")}.${fraction}`);
  const [, sign] = THOUSANDS_OR_DECIMALS.exec(text) ?? [];
  return !sign || (language && sign === THOUSANDS_SIGN[language]) ? asGrouped : [asGrouped, asDecimal];
}

/** With the language's decimal sign, and nothing between the thousands. */
export function writeNumber(number: number, language: Language): string {
  return number.toLocaleString(language, { useGrouping: false, maximumFractionDigits: 20 });
}
