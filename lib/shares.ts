export const MILLION = 1_000_000;

/** Rates are kept in parts per million, so that no sum meets a fraction. */
export function partsPerMillion(percent: number): number {
  return Math.round(percent * 10_000);
}

export function percentOf(parts: number): number {
  return parts / 10_000;
}

export function sum<Item>(items: readonly Item[], amountOf: (item: Item) => number): number {
  return items.reduce((total, item) => total + amountOf(item), 0);
}

/** `part` in `whole` of the amount, with a half rounded up. The product may be too large for a number. */
export function portion(amount: number, part: number, whole: number): number {
  return whole === 0 ? 0 : Number((2n * BigInt(amount) * BigInt(part) + BigInt(whole)) / (2n * BigInt(whole)));
}

/** Splits the amount by the weights. Rounding the running sum leaves no unit over, and gives none more than its weight. */
export function split(amount: number, weights: readonly number[]): number[] {
  const whole = sum(weights, (weight) => weight);
  let reached = 0;
  return weights.map((weight) => -portion(amount, reached, whole) + portion(amount, (reached += weight), whole));
}
