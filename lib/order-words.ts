import { type Language, LOCALE_TAGS } from "./i18n/languages";
import type { Locale } from "./i18n/locale";
import { ORDER_WORDS } from "./i18n/orders";
import { formatAmount, type Money } from "./money";
import type { DocumentType } from "./payments";
import type { OrderDocument } from "./schemas/orders";
import type { Line, TaxSum } from "./schemas/quotes";
import { sum } from "./shares";
import { formatDuration } from "./time/format";

// How an order is put into words, the same on its page, on paper and in mail.

export function lineLabel({ kind, name, quantity, unitMinutes }: Line, language: Language): string {
  if (unitMinutes) return `${name}, ${quantity} × ${formatDuration(unitMinutes, language)}`;
  return `${quantity > 1 ? `${quantity} × ` : ""}${kind === "FEE" ? ORDER_WORDS[language].fee : name}`;
}

/** Says so where a document is for only a part of the booking's price. */
export function documentLineLabel(
  line: Line,
  type: DocumentType,
  isPart: boolean | undefined,
  language: Language,
): string {
  return lineLabel(line, language) + (isPart ? ` (${ORDER_WORDS[language].parts[type]})` : "");
}

export function taxLabel({ name, percent, included }: TaxSum, language: Language): string {
  const label = `${name} ${percent.toLocaleString(LOCALE_TAGS[language], { maximumFractionDigits: 4 })}%`;
  return included ? ORDER_WORDS[language].including(label) : label;
}

/** How a line came to its total, where that is not plain. */
export function lineBasis({ quantity, unitPrice, pass, discount, tax, total }: Line, language: Language): string {
  const words = ORDER_WORDS[language];
  const money = (some: Money) => formatAmount(some, language);
  const parts = [
    unitPrice.amount !== total.amount && `${quantity} × ${money(unitPrice)}`,
    pass.amount > 0 && `${words.onPass} −${money(pass)}`,
    discount.amount > 0 && `${words.discountOnLine} −${money(discount)}`,
    tax && `${taxLabel(tax, language)}: ${money(tax.amount)}`,
  ];
  return parts.filter(Boolean).join(" · ");
}

/** The rows below a document's lines. */
export function documentSums(
  { type, amount, bookings, taxes, tender, paid, dueDate }: OrderDocument,
  locale: Locale,
): [label: string, value: string][] {
  const { language } = locale;
  const words = ORDER_WORDS[language];
  const money = (some: Money) => formatAmount(some, language);
  // A document never changes, and the earliest ones list a booking's whole price even where they are for a part.
  const excess = sum(bookings, ({ total }) => total.amount) - amount.amount;
  const left = amount.amount - (paid?.amount ?? 0);
  const rows: ([string, string] | null | false)[] = [
    excess > 0 && [words.notIncluded, `−${money({ ...amount, amount: excess })}`],
    [words.amounts[type], money(amount)],
    // Whatever the price list did, this amount has the tax in it.
    ...taxes.map((tax): [string, string] => [taxLabel({ ...tax, included: true }, language), money(tax.amount)]),
    tender && [words.method, words.tenders[tender]],
    paid && paid.amount > 0 && [words.paid, money(paid)],
    paid && [left < 0 ? words.owed : words.left, money({ ...amount, amount: Math.abs(left) })],
    dueDate !== null && [words.dueDate, locale.date(dueDate, { weekday: false })],
  ];
  return rows.filter((row) => Array.isArray(row));
}
