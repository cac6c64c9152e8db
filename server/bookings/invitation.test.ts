import { expect, test } from "vitest";
import { readCalendar } from "@/test/support/calendar";
import { Shop } from "@/test/support/shop";

test("a booking's calendar file follows it under one UID", async () => {
  const shop = await Shop.open({ location: { address: "Nygade 1, Aarhus" } });
  const booking = await shop.booked("10:00", { reserve: true });
  const download = () => shop.api.get(`/bookings/${booking.reference}/ical`);

  const { headers, text } = await download();
  const first = readCalendar(text);
  expect(headers.get("content-type")).toBe("text/calendar; charset=utf-8");
  expect(first).toMatchObject({
    method: "PUBLISH",
    status: "TENTATIVE",
    sequence: 0,
    summary: "Haircut – Salon Nord",
    location: "Main Street, Nygade 1, Aarhus",
    description: expect.stringContaining(booking.manageUrl),
    startsAt: booking.startsAt,
    endsAt: booking.endsAt,
  });

  await shop.move(booking, "14:00");
  await shop.cancel(booking);
  const last = { uid: first.uid, status: "CANCELLED", sequence: 2, startsAt: shop.at("14:00") };
  expect(readCalendar((await download()).text)).toMatchObject(last);
});

test("long names with the format's own punctuation survive, in lines of at most 75 bytes", async () => {
  const name = `Klip; vask, føn \\n "END:VEVENT" ${"😀æ".repeat(25)}`;
  const shop = await Shop.open({ service: { name } });
  const { text } = await shop.api.get(`/bookings/${(await shop.booked("10:00")).id}/ical`);
  expect(readCalendar(text).summary).toBe(`${name} – Salon Nord`);
  expect(text.split("\r\n").filter((line) => Buffer.byteLength(line) > 75)).toEqual([]);
});
