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
