import { LOCALE_TAGS, type Language } from "@/lib/i18n/languages";
import { type NumberReading, readNumber } from "./numbers";

/** `amount` is in the currency's minor units: øre, cents, or whole yen. */
export interface Money {
  amount: number;
  currency: string;
}

export function decimalsOf(currency: string): number {
  return new Intl.NumberFormat("en", { style: "currency", currency }).resolvedOptions().maximumFractionDigits ?? 2;
}

const FREE: Record<Language, string> = { en: "Free", da: "Gratis", de: "Kostenlos" };

export function formatAmount({ amount, currency }: Money, language: Language = "en"): string {
  const major = amount / 10 ** decimalsOf(currency);
  const whole = Number.isInteger(major) ? { maximumFractionDigits: 0 } : {};
  return new Intl.NumberFormat(LOCALE_TAGS[language], { style: "currency", currency, ...whole }).format(major);
}

/** For a price, where nothing is "Free". */
export function formatMoney(money: Money, language: Language = "en"): string {
  return money.amount === 0 ? FREE[language] : formatAmount(money, language);
}

/** In minor units. What is negative, or has more decimals than the currency, is NaN. */
export function parseAmount(typed: string, currency: string, language: Language): NumberReading {
  const decimals = decimalsOf(currency);
  const minorUnits = (major: number) =>
    major >= 0 && Number(major.toFixed(decimals)) === major ? Math.round(major * 10 ** decimals) : NaN;
  const reading = readNumber(typed, language);
  if (!Array.isArray(reading)) return minorUnits(reading);
  const possible = reading.map(minorUnits).filter((amount) => !Number.isNaN(amount));
  return possible.length > 0 ? possible : NaN;
}

/** For an input: "450" or "450.50". */
export function writeAmount({ amount, currency }: Money, language: Language): string {
  const decimals = decimalsOf(currency);
  const major = amount / 10 ** decimals;
  const minimumFractionDigits = Number.isInteger(major) ? 0 : decimals;
  return major.toLocaleString(language, { useGrouping: false, minimumFractionDigits });
}

/** `rate` is what one whole unit becomes. What cost something is never rounded down to free. */
export function convertMoney(money: Money, currency: string, rate: number): Money {
  const amount = Math.round(money.amount * rate * 10 ** (decimalsOf(currency) - decimalsOf(money.currency)));
  return { amount: Math.max(amount, Math.sign(money.amount)), currency };
}

/** From a pair of nullable columns. */
export function priceOf(row: { priceAmount: number | null; priceCurrency: string | null }): Money | null {
  const { priceAmount: amount, priceCurrency: currency } = row;
  return amount === null || currency === null ? null : { amount, currency };
}

/** Null when nothing has a price, or when currencies differ and so cannot be added. */
export function totalPrice(prices: (Money | null)[], seats: number): Money | null {
  const known = prices.filter((price) => price !== null);
  const currency = known[0]?.currency;
  if (!currency || known.some((price) => price.currency !== currency)) return null;
  return { amount: known.reduce((sum, price) => sum + price.amount, 0) * seats, currency };
}
