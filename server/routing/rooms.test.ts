import { expect, test } from "vitest";
import type { Booking } from "@/lib/schemas/bookings";
import type { FreeRoom } from "@/lib/schemas/routing";
import { namesOf } from "@/lib/words";
import { runDueJobs } from "@/server/jobs/worker";
import { browse } from "@/test/support/browser";
import { MONDAY } from "@/test/support/shop";
import { atOnce, type Fields, tally } from "@/test/support/api";
import { ONLINE, openBank, whoHas } from "@/test/support/bank";
import { offerLink, waiting } from "@/test/support/waitlist";

async function withRooms(roomPolicy: string) {
  const bank = await openBank();
  const { shop } = bank;
  await shop.api.change(`/locations/${shop.locationId}`, { roomPolicy });
  await shop.addResource("Hall", { kind: "ROOM", size: 12, features: ["Screen"] });
  await shop.addResource("Nook", { kind: "ROOM", size: 2 });
  for (const name of ["Bo", "Dan"]) await shop.addColleague(name);
  return bank;
}

const roomOf = ({ resources }: Booking) => resources.find(({ kind }) => kind === "ROOM")?.name;

test("a location can add a room while there is one, the smallest first", async () => {
  const { shop } = await withRooms("IF_FREE");
  expect([roomOf(await shop.booked("09:00")), roomOf(await shop.booked("10:00"))]).toEqual(["Nook", "Nook"]);
  expect(roomOf(await shop.booked("10:00"))).toBe("Hall");
  expect(await shop.times(MONDAY, { requireRoom: true })).not.toContain("10:00");
  expect(roomOf(await shop.booked("10:00"))).toBeUndefined();
});

test("a location can require one, for meetings in person only", async () => {
  const { shop } = await withRooms("REQUIRED");
  expect(tally(await atOnce(3, () => shop.book("10:00")))).toEqual({ "201": 2, "409 BOOKED_OUT": 1 });
  expect(roomOf(await shop.booked("10:00", ONLINE))).toBeUndefined();
  expect(roomOf(await shop.booked("11:00", { ...ONLINE, requireRoom: true }))).toBe("Nook");
});

test("the room fits all who take part, and has what is asked for", async () => {
  const { shop } = await withRooms("REQUIRED");
  expect(roomOf(await shop.booked("09:00", { attendees: [{ name: "Kim" }] }))).toBe("Hall");
  expect(roomOf(await shop.booked("10:00", { roomFeatures: ["screen"] }))).toBe("Hall");
  expect(await shop.times(MONDAY, { roomSize: 13 })).toBe("");
  await shop.changeService({ roomFeatures: ["Screen"] });
  expect(roomOf(await shop.booked("11:00"))).toBe("Hall");
});

test("a class gets a room for all the seats that its allocation gives, and an attendee does not keep anyone out", async () => {
  const { shop, api } = await withRooms("REQUIRED");
  await shop.changeService({ availabilityType: "ALLOCATION" });
  await api.create("/allocations", {
    serviceId: shop.serviceId,
    date: MONDAY,
    startTime: "09:00",
    endTime: "12:00",
    bookingsPerSlot: 11,
  });
  const [first, second] = [await shop.booked("09:00"), await shop.booked("09:00", { attendees: [{ name: "Kim" }] })];
  expect([roomOf(first), second.appointmentId]).toEqual(["Hall", first.appointmentId]);
  expect((await shop.book("10:00", { roomSize: 13 })).error.message).toMatch(/^No room here is large enough/);
});

test("an offer is accepted with an attendee, in the room that it holds", async () => {
  const { shop } = await openBank();
  await shop.api.change(`/locations/${shop.locationId}`, { roomPolicy: "REQUIRED" });
  await shop.addResource("Nook", { kind: "ROOM", size: 2 });
  await shop.changeService({ waitlistEnabled: true });
  const [taken, entry] = [await shop.booked("10:00"), await waiting(shop, "10:00")];
  await shop.cancel(taken);
  expect(
    (await browse("offer.accept", { ...(await offerLink(shop, entry)), attendees: [{ name: "Kim" }] })).outcome,
  ).toBe("200");
});

test("a route lists the rooms that are free throughout a span", async () => {
  const { shop, api } = await withRooms("IF_FREE");
  const freeRooms = async (from: string, until: string, query?: Fields) =>
    namesOf(
      await api.read<FreeRoom[]>(`/locations/${shop.locationId}/free-rooms`, {
        startsAt: shop.at(from),
        endsAt: shop.at(until),
        ...query,
      }),
    );
  await shop.booked("10:00");
  expect(await freeRooms("09:00", "10:00")).toBe("Nook and Hall");
  expect(await freeRooms("09:00", "10:01")).toBe("Hall");
  expect(await freeRooms("11:00", "12:00", { size: 3 })).toBe("Hall");
  expect(await freeRooms("11:00", "12:00", { features: "Piano" })).toBe("");
  expect(await freeRooms("16:00", "18:00")).toBe("");
});

test("an internal meeting takes staff and a room, and has no customer", async () => {
  const { shop, api, anna } = await withRooms("IF_FREE");
  const meeting = { customer: undefined, title: "Credit committee", resourceIds: [anna] };
  expect((await shop.book("10:00", meeting)).outcome).toBe("400 bookedBy");
  const booking = await shop.booked("10:00", { ...meeting, bookedBy: "STAFF" });
  expect(booking).toMatchObject({ title: "Credit committee", customerId: null, contact: null });
  expect(whoHas((await shop.move(booking, "11:00")).data)).toBe("Anna Nook");
  expect((await shop.book("11:00", { resourceIds: [anna] })).outcome).toBe("409 BOOKED_OUT");
  expect(await api.read("/bookings", { search: "committee" })).toHaveLength(1);
  expect((await shop.cancel(booking)).outcome).toBe("200");
  await runDueJobs();
  expect([await api.read("/customers"), await api.read("/messages")]).toEqual([[], []]);
});
