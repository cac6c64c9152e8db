import type { Money } from "./money";

/** How a service's price is counted. */
export interface Tariff {
  price?: Money | null;
  pricePer?: "SEAT" | "BOOKING";
  /** The price is for each such unit of time that is begun. */
  priceUnitMinutes?: number | null;
  durationMinutes?: number;
}

export function chargedSeats({ pricePer }: Tariff, seats: number): number {
  return pricePer === "BOOKING" ? 1 : seats;
}

export function timeUnits({ priceUnitMinutes, durationMinutes }: Tariff): number {
  return priceUnitMinutes && durationMinutes ? Math.ceil(durationMinutes / priceUnitMinutes) : 1;
}

/** Before fees, discounts and added tax. */
export function listPrice(tariff: Tariff, seats: number): Money | null {
  const { price } = tariff;
  return price ? { ...price, amount: price.amount * timeUnits(tariff) * chargedSeats(tariff, seats) } : null;
}
