// A month holds thousands of claims. As JSON numbers they take PostgreSQL longer to print than to find, so they travel
// in its binary format instead.
import { MINUTE } from "@/lib/time/days";
import { Prisma } from "@/prisma/generated/client";
import type { Claim } from "@/server/availability/snapshot";

/** Aggregates rows of `claims` into one text for `unpackClaims`. */
export const PACKED_CLAIMS: Prisma.Sql = Prisma.sql`encode(string_agg(
  timestamptz_send(starts_at) || timestamptz_send(ends_at)
    || int2send(buffer_before_minutes::int2) || int2send(buffer_after_minutes::int2), ''), 'base64')`;

const CLAIM_BYTES = 8 + 8 + 2 + 2;
const POSTGRES_EPOCH = Date.UTC(2000, 0, 1);

/** A `timestamptz` is 64 bits of microseconds. Read in halves, since a `bigint` for each would be slow. */
function instantAt(view: DataView, offset: number): number {
  return POSTGRES_EPOCH + (view.getInt32(offset) * 2 ** 32 + view.getUint32(offset + 4)) / 1000;
}

export function unpackClaims(packed: string): Claim[] {
  const bytes = Buffer.from(packed, "base64");
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const claims: Claim[] = [];
  for (let offset = 0; offset < bytes.length; offset += CLAIM_BYTES) {
    claims.push({
      start: instantAt(view, offset),
      end: instantAt(view, offset + 8),
      bufferBefore: view.getInt16(offset + 16) * MINUTE,
      bufferAfter: view.getInt16(offset + 18) * MINUTE,
    });
  }
  return claims;
}
