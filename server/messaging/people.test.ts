import { expect, test } from "vitest";
import type { Booking } from "@/lib/schemas/bookings";
import { succeeded } from "@/test/support/api";
import { ONLINE, openBank } from "@/test/support/bank";
import { readCalendar } from "@/test/support/calendar";
import { PNG } from "@/test/support/files";
import { guest, Shop } from "@/test/support/shop";
import { newEmail, useOutsideServices } from "@/test/support/sign-in";
import { Visitor } from "@/test/support/visitor";

const outside = useOutsideServices();

const subjectsTo = async (email: string) => (await outside.mailTo(email)).map(({ subject }) => subject!.split(":")[0]);
const invitationsTo = async (email: string) =>
  (await outside.mailTo(email)).map(({ attachments }) => readCalendar(attachments[0]!.content.toString()));

test("an attendee gets the invitation, but no way to cancel and nothing of the customer's own", async () => {
  const shop = await Shop.open({ service: { price: { amount: 45000, currency: "DKK" } } });
  const [email, customer] = [newEmail(), guest()];
  const attendees = [{ name: "Kim Lund", email }, { name: "Twice", email: customer.email }, { name: "No address" }];
  const booking = await shop.booked("10:00", { customer, attendees, notes: "Private matter" });
  const [mail] = await outside.mailTo(email);
  expect(mail?.text).toContain("Hello Kim");
  expect(JSON.stringify([mail?.html, mail?.text, await invitationsTo(email)])).not.toMatch(/manage|Private matter|450/);
  expect(await outside.mailTo(customer.email)).toHaveLength(1);

  const late = newEmail();
  await shop.api.change(`/bookings/${booking.id}`, { attendees: [...attendees, { name: "Late", email: late }] });
  expect([await subjectsTo(late), await subjectsTo(email), await subjectsTo(customer.email)]).toEqual([
    ["Confirmed"],
    ["Confirmed"],
    ["Confirmed"],
  ]);
  await shop.cancel(booking);
  expect(await invitationsTo(email)).toMatchObject([
    { method: "REQUEST", attendees: [{ address: email }] },
    { method: "CANCEL", sequence: 1 },
  ]);
});

test("staff hear in their own language, and a move cancels it for whoever it leaves", async () => {
  const [anna, bo] = [newEmail(), newEmail()];
  const shop = await Shop.open({ staff: { email: anna, language: "da" } });
  const boId = await shop.addColleague("Bo", { email: bo });
  const booking = await shop.booked("10:00", { resourceIds: [shop.staffId], notes: "A fringe" });
  await shop.move(booking, "12:00", { resourceIds: [boId] });
  expect([await subjectsTo(anna), await subjectsTo(bo)]).toEqual([["Bekræftet", "Aflyst"], ["Moved"]]);
  expect((await outside.mailTo(bo))[0]?.text).toMatch(
    new RegExp(`For: Guest[^]*Note: A fringe[^]*bookings\\?booking=${booking.id}`),
  );
  expect(await invitationsTo(anna)).toMatchObject([
    { method: "REQUEST", sequence: 0 },
    { method: "CANCEL", sequence: 1, startsAt: shop.at("10:00") },
  ]);
});

test("each of a series' staff hears of their own dates, also when they are taken off them", async () => {
  const [anna, bo] = [newEmail(), newEmail()];
  const shop = await Shop.open({ staff: { email: anna } });
  await shop.booked("2027-06-14 10:00", { notify: false });
  await shop.api.create("/blocks", {
    resourceId: await shop.addColleague("Bo", { email: bo }),
    startsAt: shop.at("09:00"),
    endsAt: shop.at("11:00"),
  });
  const series = {
    ...shop.visit,
    startsAt: shop.at("10:00"),
    customer: guest(),
    repeat: { frequency: "WEEKLY", count: 3 },
  };
  const { bookings } = await shop.api.create<{ bookings: Booking[] }>("/booking-series", series);
  const datesTo = async (email: string) =>
    (await outside.mailTo(email))
      .at(-1)
      ?.attachments[0]?.content.toString()
      .match(/(?<=DTSTART:202706)\d\d|CANCELLED/g)
      ?.join();
  expect([await datesTo(anna), await datesTo(bo), await datesTo(series.customer.email)]).toEqual([
    "07,21",
    "14",
    "07,14,21",
  ]);

  await succeeded(shop.move(bookings[0]!, "14:00", { series: "ALL", resourceIds: bookings[1]!.resourceIds }));
  expect([await datesTo(anna), await datesTo(bo)]).toEqual(["07,CANCELLED,21,CANCELLED", "07,14,21"]);
});

test("a central advisor is told in her own zone, and her team gets a copy", async () => {
  const [cleoEmail, email] = [newEmail(), newEmail()];
  const { shop, api, cleo, headOffice } = await openBank({ email });
  await api.change(`/locations/${headOffice}`, { timeZone: "Europe/London" });
  await api.change(`/resources/${cleo}`, { email: cleoEmail });
  await shop.booked("10:00", { ...ONLINE, resourceIds: [], pools: ["SERVICE_GROUP"] });
  expect((await outside.mailTo(cleoEmail))[0]?.text).toContain("09:00–10:00 (London time)");
  expect(await subjectsTo(email)).toEqual(["Confirmed"]);
});

test("a request is received and then approved or declined, and the organization chooses who is told", async () => {
  const email = newEmail();
  const shop = await Shop.open({ staff: { email } });
  await shop.api.change("/organization", { mutedNotifications: ["APPROVED.STAFF"] });
  const first = await Visitor.of(shop, { needsApproval: true });
  const second = first.another();
  await first.booked("10:00");
  await second.booked("11:00");
  const [approved, declined] = await shop.api.read<Booking[]>("/bookings");
  await shop.api.create(`/bookings/${approved!.id}/confirm`);
  await shop.cancel(declined!);
  expect([await subjectsTo(first.customer.email), await subjectsTo(second.customer.email)]).toEqual([
    ["Received", "Approved"],
    ["Received", "Declined"],
  ]);
  expect((await subjectsTo(email)).sort()).toEqual(["Declined", "Received", "Received"]);
});

test("an email has the logo and the colour of its portal", async () => {
  const shop = await Shop.open();
  const logoId = (await succeeded(shop.api.upload("logo.png", PNG, "PICTURE"))).id;
  const visitor = await Visitor.of(shop, { logoId, color: "#1d4a7a" });
  await visitor.booked("10:00");
  expect((await outside.mailTo(visitor.customer.email))[0]?.html).toMatch(
    new RegExp(`<img src="http://localhost:3000/pictures/${logoId}"[^]*background:#1d4a7a`),
  );
});
