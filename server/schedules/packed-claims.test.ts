import { expect, test } from "vitest";
import { LIMITS } from "@/lib/limits";
import { MINUTE } from "@/lib/time/days";
import { db } from "@/server/platform/database";
import { PACKED_CLAIMS, unpackClaims } from "./packed-claims";

test("claims come back to the millisecond, in every year that can be booked", async () => {
  const starts = ["1970-01-01T00:00:00.001Z", "1999-12-31T23:59:59.999Z", "2027-03-28T01:00Z", "2099-12-31T23:00Z"];
  const [{ packed }] = await db().$queryRaw<[{ packed: string }]>`
    SELECT ${PACKED_CLAIMS} AS packed FROM (
      SELECT starts_at, starts_at + interval '1 hour' AS ends_at,
        5 AS buffer_before_minutes, ${LIMITS.bufferMinutes}::int AS buffer_after_minutes
      FROM unnest(${starts}::timestamptz[]) AS starts_at
    ) claims`;

  expect(unpackClaims(packed)).toEqual(
    starts.map(Date.parse).map((start) => ({
      start,
      end: start + 60 * MINUTE,
      bufferBefore: 5 * MINUTE,
      bufferAfter: LIMITS.bufferMinutes * MINUTE,
    })),
  );
});
