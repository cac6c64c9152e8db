import { decimalsOf, type Money } from "@/lib/money";

const WITHOUT_DECIMALS = "BIF CLP DJF GNF JPY KMF KRW MGA PYG RWF VND VUV XAF XOF XPF".split(" ");
const THREE_DECIMALS = "BHD JOD KWD OMR TND".split(" ");

/** In our minor units. */
const SMALLEST_CHARGES: Record<string, number> = {
  DKK: 250,
  SEK: 300,
  NOK: 300,
  EUR: 50,
  USD: 50,
  CHF: 50,
  GBP: 30,
  JPY: 50,
};

/** Stripe's units in one of ours. It counts Icelandic krónur in hundredths, for one. */
function scaleOf(currency: string): number {
  const decimals = WITHOUT_DECIMALS.includes(currency) ? 0 : THREE_DECIMALS.includes(currency) ? 3 : 2;
  return 10 ** (decimals - decimalsOf(currency));
}

export function toStripe({ amount, currency }: Money): number {
  return Math.round(amount * scaleOf(currency));
}

export function fromStripe(amount: number, currency: string): number {
  return Math.round(amount / scaleOf(currency));
}

/** Rounded down to what Stripe can move: where there are three decimals, the last must be 0. */
export function movable(amount: number, currency: string): number {
  return THREE_DECIMALS.includes(currency) ? amount - (amount % 10) : amount;
}

export function canBeCharged(amount: number, currency: string): boolean {
  return amount >= (SMALLEST_CHARGES[currency] ?? 1);
}
