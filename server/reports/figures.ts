// What the reports share, so that they agree on what counts.
import { Prisma } from "@/prisma/generated/client";

/** A customer's booking that takes its time. Whatever still expires is a hold, be it a cart, an offer or an unpaid deposit. */
export const STANDING = Prisma.sql`status NOT IN ('HELD', 'EXPIRED', 'CANCELLED') AND expires_at IS NULL AND customer_id IS NOT NULL`;

/** A hold can be cancelled too, but never had a customer. */
export const CANCELLED = Prisma.sql`status = 'CANCELLED' AND customer_id IS NOT NULL`;

/** The index of the last of these rising instants that a row does not start before. */
export function indexAmong(instants: number[]): Prisma.Sql {
  return Prisma.sql`(width_bucket(date_part('epoch', starts_at), ${instants.map((at) => at / 1000)}::float8[]) - 1)`;
}

export function rateOf(part: number, whole: number): number | null {
  return whole === 0 ? null : part / whole;
}

export function sumOf<Key extends string>(rows: Record<Key, number>[], key: Key): number {
  return rows.reduce((sum, row) => sum + row[key], 0);
}
