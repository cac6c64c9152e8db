import type { ReportInput, WaitlistReport } from "@/lib/schemas/reports";
import { Prisma } from "@/prisma/generated/client";
import type { Scope } from "@/server/auth/scope";
import { now } from "@/server/platform/clock";
import { coverageOf, selectByZone } from "./coverage";
import { rateOf, sumOf } from "./figures";

type Outcome = Exclude<keyof WaitlistReport, "entries" | "conversionRate">;

export async function reportWaitlist(scope: Scope, input: ReportInput): Promise<WaitlistReport> {
  // An entry whose time has run out has lapsed, whether or not the sweep has come by. It keeps the hold it was offered.
  const rows = await selectByZone<{ outcome: Outcome; entries: number }>(
    await coverageOf(scope, input),
    (covered) => Prisma.sql`
      SELECT count(*)::int AS entries, CASE
          WHEN status = 'BOOKED' THEN 'booked'
          WHEN status <> 'LAPSED' AND lapses_at > ${now()} THEN 'open'
          WHEN booking_id IS NOT NULL THEN 'offerNotTaken'
          ELSE 'notOffered'
        END AS outcome
      FROM waitlist_entries WHERE ${covered} GROUP BY 2`,
  );
  const count = (wanted: Outcome) =>
    sumOf(
      rows.filter(({ outcome }) => outcome === wanted),
      "entries",
    );
  const [entries, booked, open] = [sumOf(rows, "entries"), count("booked"), count("open")];
  return {
    ...{ entries, booked, offerNotTaken: count("offerNotTaken"), notOffered: count("notOffered"), open },
    conversionRate: rateOf(booked, entries - open),
  };
}
