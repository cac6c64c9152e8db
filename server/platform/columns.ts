import type { Money } from "@/lib/money";
import { Prisma } from "@/prisma/generated/client";

/** A nullable JSON column: undefined leaves it alone, and null is SQL's NULL rather than JSON's. */
export function jsonColumn(value: object | null | undefined): Prisma.InputJsonValue | typeof Prisma.DbNull | undefined {
  return value === null ? Prisma.DbNull : (value as Prisma.InputJsonValue | undefined);
}

export function priceColumns(price: Money | null | undefined): {
  priceAmount?: number | null;
  priceCurrency?: string | null;
} {
  return price === undefined ? {} : { priceAmount: price?.amount ?? null, priceCurrency: price?.currency ?? null };
}

/** A JSON column holds only what its input schema let through. */
export function stored<Value>(json: Prisma.JsonValue): Value {
  return json as Value;
}

/** From `YYYY-MM-DD` to what Prisma wants for a `date` column. */
export function dateColumn<Empty extends null | undefined = never>(date: string | Empty): Date | Empty {
  return date == null ? date : new Date(date);
}

export function dateOf(column: Date): string {
  return column.toISOString().slice(0, 10);
}
