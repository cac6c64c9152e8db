import { expect, test } from "vitest";
import { bearerCredential } from "@/server/auth/credentials";
import { runDueJobs } from "@/server/jobs/worker";
import { setClock } from "@/server/platform/clock";
import { db } from "@/server/platform/database";
import { reportBookings } from "@/server/reports/bookings-over-time";
import { reportRevenue } from "@/server/reports/revenue";
import { reportUtilisation } from "@/server/reports/utilisation";
import { reportWaitlist } from "@/server/reports/waitlist-conversion";
import { listConflicts } from "@/server/schedules/conflicts";
import { seedDemo } from "./seed";

test("the demo has a past and a future that obey its own rules, and is seeded once", async () => {
  const today = new Date("2027-06-01T06:00Z");
  setClock(() => today.getTime());
  const logins = await seedDemo();
  expect(logins.map(({ name }) => name)).toEqual(["Fjordkysten Bank", "Studio Lys"]);

  for (const { apiKey } of logins) {
    const scope = (await bearerCredential(apiKey)).scope;
    const count = (where: object) => db().booking.count({ where: { organizationId: scope.organizationId, ...where } });
    expect(await count({ startsAt: { gt: today }, status: "CONFIRMED" })).toBeGreaterThan(20);
    expect(await count({ endsAt: { lt: today }, status: "COMPLETED" })).toBeGreaterThan(0);
    const past = { dateFrom: "2027-03-01", dateTo: "2027-05-25" };
    const { total } = await reportBookings(scope, past);
    expect(Math.min(total.bookings, total.cancelled, total.noShows)).toBeGreaterThan(0);
    expect((await reportWaitlist(scope, past)).entries).toBeGreaterThan(0);
    expect((await reportUtilisation(scope, past)).total.outsideMinutes).toBe(0);
    const roles = await db().membership.groupBy({ by: ["role"], where: { organizationId: scope.organizationId } });
    expect(roles).toHaveLength(4);
    expect(await listConflicts(scope, {})).toEqual({ total: 0, bookings: [] });
  }
  const studio = (await bearerCredential(logins[1]!.apiKey)).scope;
  const { currencies } = await reportRevenue(studio, { dateFrom: "2027-03-01", dateTo: "2027-06-01" });
  expect(currencies[0]!.total.paid.amount).toBeGreaterThan(0);
  expect(await db().booking.count({ where: { status: "PENDING_PAYMENT" } })).toBe(0);
  await runDueJobs();
  expect(await db().message.count({ where: { kind: "CONFIRMED" } })).toBeGreaterThanOrEqual(16);
  expect(await db().claim.count({ where: { overbooked: true } })).toBe(0);

  const bookings = await db().booking.count();
  expect(await seedDemo()).toEqual(logins);
  expect(await db().booking.count()).toBe(bookings);
});
