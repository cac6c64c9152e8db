import { expect, test } from "vitest";
import type { Booking } from "@/lib/schemas/bookings";
import { Visitor } from "@/test/support/visitor";
import { ONLINE, openBank } from "@/test/support/bank";
import { browse } from "@/test/support/browser";
import { guest, MONDAY } from "@/test/support/shop";
import { useOutsideServices } from "@/test/support/sign-in";

const outside = useOutsideServices();

test("a service is held only in the ways that it allows, by default the organization's first", async () => {
  const { shop, api } = await openBank();
  await shop.changeService({ meetingTypes: ["PHYSICAL", "ONLINE"] });
  expect((await shop.book("09:00", { meetingType: "TELEPHONE" })).outcome).toBe("400 meetingType");
  await api.change("/organization", { meetingTypes: [{ type: "TELEPHONE" }, { type: "ONLINE", label: "Video" }] });
  expect((await shop.booked("09:00")).meetingType).toBe("ONLINE");
});

test("each working window has its meeting types, and a search for several says which a start is free for", async () => {
  const { shop, api, anna } = await openBank();
  const window = (start: string, end: string, meetingTypes: string[]) => ({ day: "MONDAY", start, end, meetingTypes });
  await api.change(`/resources/${anna}`, {
    hours: [window("09:00", "11:00", ["PHYSICAL"]), window("10:00", "12:00", ["TELEPHONE"])],
  });
  const slots = await shop.slots(MONDAY, { meetingTypes: "PHYSICAL,TELEPHONE" });
  expect(slots.map(({ meetingTypes }) => meetingTypes)).toEqual([
    ["PHYSICAL"],
    ["PHYSICAL", "TELEPHONE"],
    ["TELEPHONE"],
  ]);
  expect((await shop.book("11:00")).outcome).toBe("409 CLOSED");
});

test("an online meeting gets a link of its own, which is mailed and follows a move", async () => {
  const { shop, api } = await openBank();
  await api.change("/organization", { videoUrlTemplate: "https://meet.example.com/{code}" });
  const [booking, other] = [await shop.booked("09:00", ONLINE), await shop.booked("10:00", ONLINE)];
  expect(booking.videoUrl).toMatch(/^https:\/\/meet\.example\.com\/[\da-f]{24}$/);
  expect(other.videoUrl).not.toBe(booking.videoUrl);
  expect((await outside.mailTo(booking.contact!.email!))[0]?.text).toContain(booking.videoUrl);
  expect((await shop.move(booking, "14:00")).data.videoUrl).toBe(booking.videoUrl);

  const videoUrl = "https://video.example.com/anna";
  expect((await shop.booked("11:00", { ...ONLINE, videoUrl })).videoUrl).toBe(videoUrl);
  expect((await shop.book("12:00", { ...ONLINE, videoUrl: "javascript:alert(1)" })).outcome).toBe("400 videoUrl");
  expect((await shop.book("12:00", { videoUrl })).outcome).toBe("400 videoUrl");
});

test("a customer gets the link only once the request is approved", async () => {
  const { shop, api } = await openBank();
  await api.change("/organization", { videoUrlTemplate: "https://meet.example.com/{code}" });
  const token = await (await Visitor.of(shop, { needsApproval: true })).booked("09:00", ONLINE);
  expect((await browse("manage.get", { token })).data.videoUrl).toBeNull();
  const [booking] = await api.read<Booking[]>("/bookings");
  await api.create(`/bookings/${booking!.id}/confirm`);
  expect((await browse("manage.get", { token })).data.videoUrl).toMatch(/^https:/);
});

test("a call needs a number, and a visit an address", async () => {
  const { shop } = await openBank();
  const [call, visit] = [{ meetingType: "TELEPHONE" }, { meetingType: "OFFSITE" }];
  expect((await shop.book("09:00", call)).outcome).toBe("400 customer.phone");
  expect((await shop.book("09:00", visit)).outcome).toBe("400 meetingAddress");
  const customer = { ...guest(), phone: "+45 20 12 34 56" };
  expect((await shop.booked("09:00", { ...call, customer })).meetingPhone).toBe("+4520123456");
  const booking = await shop.booked("10:00", { ...visit, meetingAddress: "Strandvejen 12" });
  expect((await shop.api.get(`/bookings/${booking.id}/ical`)).text).toContain("LOCATION:Strandvejen 12");
});
