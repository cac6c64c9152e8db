import { expect, test } from "vitest";
import { runDueJobs } from "@/server/jobs/worker";
import type { Fields } from "@/test/support/api";
import { outboxOf } from "@/test/support/messages";
import { setTime, Shop } from "@/test/support/shop";
import { newEmail, useOutsideServices } from "@/test/support/sign-in";

useOutsideServices();

/** Each message's kind and reader, with its invitation's SEQUENCE. */
async function told(shop: Shop, query?: Fields) {
  await runDueJobs();
  return (await outboxOf(shop, query)).map(
    ({ kind, recipientType, invitation }) => `${kind} ${recipientType} ${/SEQUENCE:(\d+)/.exec(invitation)?.[1]}`,
  );
}

test("a new video link is told with a higher sequence, and a note for staff is not", async () => {
  const shop = await Shop.open({ service: { meetingTypes: ["ONLINE"] } });
  const { id } = await shop.booked("10:00", { videoUrl: "https://meet.example/old" });
  const change = (fields: Fields) => shop.api.change(`/bookings/${id}`, fields);
  await runDueJobs();
  await change({ internalNotes: "Likes tea" });
  await change({ videoUrl: "https://meet.example/new" });
  expect(await told(shop)).toEqual(["CONFIRMED CUSTOMER 0", "CHANGED CUSTOMER 1"]);
  expect((await outboxOf(shop, { kind: "CHANGED" }))[0]!.text).toContain("https://meet.example/new");

  await change({ publicNotes: "Bring ID", notify: false });
  await shop.api.create(`/bookings/${id}/resend-confirmation`);
  expect((await told(shop)).slice(2)).toEqual(["CONFIRMED CUSTOMER 2"]);

  setTime(shop.at("12:00"));
  await change({ publicNotes: "Thanks" });
  expect(await told(shop)).toHaveLength(3);
});

test("someone who is added with a change gets a confirmation, and the others the change", async () => {
  const shop = await Shop.open();
  const first = { name: "Ida", email: newEmail() };
  const { id } = await shop.booked("10:00", { attendees: [first] });
  await runDueJobs();
  const attendees = [first, { name: "Ole", email: newEmail() }];
  await shop.api.change(`/bookings/${id}`, { attendees, publicNotes: "Use the back door" });
  expect((await told(shop)).slice(2).sort()).toEqual([
    "CHANGED ATTENDEE 1",
    "CHANGED CUSTOMER 1",
    "CONFIRMED ATTENDEE 1",
  ]);
});

test("a location's new address is told to those who are to come there, unless that is declined", async () => {
  const shop = await Shop.open({
    location: { address: "Old Street 1" },
    service: { meetingTypes: ["PHYSICAL", "ONLINE"] },
  });
  const { id: bookingId } = await shop.booked("10:00");
  await shop.booked("11:00", { meetingType: "ONLINE" });
  await shop.cancel(await shop.booked("12:00"));
  for (const change of [{ address: "Old Street 1A", notify: false }, { address: "New Street 2" }, { name: "Main" }]) {
    await shop.api.change(`/locations/${shop.locationId}`, change);
    await runDueJobs();
  }
  expect(await outboxOf(shop, { kind: "CHANGED" })).toMatchObject([
    { bookingId, text: expect.stringContaining("New Street 2"), invitation: expect.stringContaining("SEQUENCE:2") },
  ]);
});

test("a booking that was made in silence is changed in silence, unless asked", async () => {
  const shop = await Shop.open();
  const { id } = await shop.booked("10:00", { notify: false });
  await shop.api.change(`/bookings/${id}`, { publicNotes: "Bring ID" });
  await shop.api.change(`/locations/${shop.locationId}`, { address: "New Street 2" });
  expect(await told(shop)).toEqual([]);
  await shop.api.change(`/bookings/${id}`, { publicNotes: "Bring a passport", notify: true });
  expect(await told(shop)).toEqual(["CHANGED CUSTOMER 3"]);
});
