import { expect, test } from "vitest";
import type { Appointment } from "@/lib/schemas/appointments";
import type { Booking } from "@/lib/schemas/bookings";
import { runDueJobs } from "@/server/jobs/worker";
import { succeeded } from "@/test/support/api";
import { browse } from "@/test/support/browser";
import { databaseState } from "@/test/support/database-state";
import { Shop } from "@/test/support/shop";
import { useOutsideServices } from "@/test/support/sign-in";
import { staffOf, tokenIn } from "@/test/support/staff";
import { entryNow, standing, waiting } from "@/test/support/waitlist";

const outside = useOutsideServices();

const subjectsTo = async ({ contact }: Booking) =>
  (await outside.mailTo(contact!.email!)).map(({ subject }) => subject!.split(":")[0]);

async function yoga() {
  const shop = await Shop.open({ service: { capacity: 4, slotIntervalMinutes: 30 } });
  const [a, b] = [await shop.booked("10:00"), await shop.booked("10:00", { seats: 2 })];
  await shop.hold("10:00", "undecided");
  return { shop, a, b, path: `/appointments/${a.appointmentId}` };
}

test("a cancelled class tells everyone, and cannot be booked again", async () => {
  const { shop, a, b, path } = await yoga();
  const cancelled = await succeeded(shop.api.post<Booking[]>(`${path}/cancel`, { reason: "Anna is ill" }));
  expect(cancelled.map(({ status }) => status)).toEqual(["CANCELLED", "CANCELLED"]);
  for (const booking of [a, b]) expect(await subjectsTo(booking)).toEqual(["Confirmed", "Cancelled"]);
  expect((await shop.book("10:00", { holdToken: "undecided" })).outcome).toBe("409 BLOCKED");
  expect((await shop.api.get(path)).outcome).toBe("404 APPOINTMENT_NOT_FOUND");
});

test("a class with someone who has finished it is not half cancelled", async () => {
  const { shop, b, path } = await yoga();
  await shop.api.post(`/bookings/${b.id}/no-show`);
  await runDueJobs();
  const before = await databaseState();
  expect((await shop.api.post(`${path}/cancel`)).outcome).toBe("409 INVALID_TRANSITION");
  expect(await databaseState()).toEqual(before);
});

test("a class moves as one, also into its own time, and each keeps their seats", async () => {
  const { shop, a, path } = await yoga();
  await shop.booked("14:00", { seats: 2 });
  expect((await shop.api.post(`${path}/reschedule`, { startsAt: shop.at("14:00") })).outcome).toBe("409 BOOKED_OUT");
  const moved = await succeeded(shop.api.post<Appointment>(`${path}/reschedule`, { startsAt: shop.at("10:30") }));
  expect(moved).toMatchObject({ startsAt: shop.at("10:30"), bookings: [{ id: a.id, seats: 1 }, { seats: 2 }] });
  expect((await shop.slots()).slice(0, 3).map(({ seatsLeft }) => seatsLeft)).toEqual([4, 4, 1]);
  expect(await subjectsTo(a)).toEqual(["Confirmed", "Moved"]);
});

test("staff give a booking another length, which a later move keeps", async () => {
  const shop = await Shop.open();
  const booking = await shop.booked("10:00");
  await shop.booked("12:00");
  const resize = (durationMinutes: number) => shop.move(booking, "10:00", { durationMinutes, bookedBy: "STAFF" });
  expect((await shop.move(booking, "10:00", { durationMinutes: 90 })).outcome).toBe("400 durationMinutes");
  expect((await resize(135)).outcome).toBe("409 BOOKED_OUT");
  expect((await resize(90)).data.endsAt).toBe(shop.at("11:30"));
  expect((await shop.move(booking, "14:00")).data.endsAt).toBe(shop.at("15:30"));
});

test("a confirmation is sent again with the note to the customer, and never the internal one", async () => {
  const shop = await Shop.open();
  const booking = await shop.booked("10:00", { notify: false });
  await shop.api.change(`/bookings/${booking.id}`, { publicNotes: "Bring a towel", internalNotes: "Always late" });
  await succeeded(shop.api.post(`/bookings/${booking.id}/resend-confirmation`));
  const mails = await outside.mailTo(booking.contact!.email!);
  const page = await browse("manage.get", { token: tokenIn(booking.manageUrl) });
  expect(mails).toHaveLength(1);
  for (const text of [mails[0]!.text, JSON.stringify(page.data)]) {
    expect(text).toContain("Bring a towel");
    expect(text).not.toContain("Always late");
  }
  const silent = await shop.booked("11:00", { customer: { firstName: "Bo" } });
  expect((await shop.api.post(`/bookings/${silent.id}/resend-confirmation`)).outcome).toBe("422 CUSTOMER_HAS_NO_EMAIL");
});

test("the pulse changes with the organization's own events only", async () => {
  const [shop, other] = [await Shop.open(), await Shop.open()];
  const staff = await staffOf(shop, "USER");
  const pulse = async () => (await staff.call("audit.pulse")).data;
  const before = await pulse();
  await other.booked("10:00");
  expect(await pulse()).toBe(before);
  await shop.booked("10:00");
  expect(await pulse()).not.toBe(before);
});

test("a class's waitlist follows its move, and ends with it", async () => {
  const shop = await Shop.open({ service: { capacity: 2, waitlistEnabled: true, dailyLimitMinutes: 60 } });
  const { appointmentId } = await shop.booked("10:00");
  await shop.booked("10:00");
  await shop.booked("10:00", { checkAvailability: false });
  const entry = await waiting(shop, "10:00");
  const move = { startsAt: shop.at("14:00"), block: true };
  const { id } = await succeeded(shop.api.post<Appointment>(`/appointments/${appointmentId}/reschedule`, move));
  expect(await standing(shop, entry)).toEqual(["WAITING 1"]);
  expect((await entryNow(shop, entry)).startsAt).toBe(shop.at("14:00"));
  expect((await shop.book("10:00")).outcome).toBe("409 BLOCKED");
  await succeeded(shop.api.post(`/appointments/${id}/cancel`));
  expect(await standing(shop, entry)).toEqual(["LAPSED"]);
});
